package dev.bleplab.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredDesignsTest {
  /** When the designer changes, the failure gives the line to put in the resource. */
  @ParameterizedTest
  @ValueSource(doubles = {32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000})
  void theStoredDefaultIsWhatTheDesignerGives(double rate) {
    int taps = Designs.defaultTaps(Band.AUDIO, rate);
    var design = new OptimalDesign(taps, Band.AUDIO, rate, Designs.DEFAULT_RIPPLE_DB);
    double[] solved = design.solve();
    String line =
        StoredDesigns.key(design)
            + Arrays.stream(solved).mapToObj(Double::toString).collect(Collectors.joining(" "));

    assertThat(StoredDesigns.find(design)).as("%n%s%n", line).isPresent();
    Kernel stored = design.basis().kernel(StoredDesigns.find(design).orElseThrow());
    Kernel fresh = design.basis().kernel(solved);
    for (double t = 0; t < design.taps() / 2.0; t += 0.3) {
      assertThat(stored.pulse(t)).as("%n%s%n", line).isCloseTo(fresh.pulse(t), within(1e-4));
    }
  }
}
