package dev.bleplab.design;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;

/** The default designs at the common rates, solved in advance so that start-up is quick. */
final class StoredDesigns {
  static final String RESOURCE = "stored-designs.txt";

  private StoredDesigns() {}

  static String key(OptimalDesign design) {
    return design.taps()
        + " "
        + design.band()
        + " "
        + design.cleanBand()
        + " "
        + design.rippleDb()
        + ": ";
  }

  static Optional<double[]> find(OptimalDesign design) {
    String key = key(design);
    try (var lines =
        new BufferedReader(
            new InputStreamReader(
                StoredDesigns.class.getResourceAsStream(RESOURCE), StandardCharsets.UTF_8))) {
      return lines
          .lines()
          .filter(line -> line.startsWith(key))
          .findFirst()
          .map(
              line ->
                  Arrays.stream(line.substring(key.length()).split(" ", -1))
                      .mapToDouble(Double::parseDouble)
                      .toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
