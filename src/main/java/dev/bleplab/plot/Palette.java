package dev.bleplab.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** More inks than a designed palette has, each as unlike all those before it as can be. */
final class Palette {
  private static final int LEVELS = 8;

  /** Darker colours look black, and lighter ones are lost on white. */
  private static final double DARKEST = 50;

  private static final double LIGHTEST = 185;

  private Palette() {}

  static List<Ink> extend(List<Ink> first, int count) {
    List<Integer> candidates =
        IntStream.range(0, LEVELS * LEVELS * LEVELS)
            .map(i -> level(i / LEVELS / LEVELS) << 16 | level(i / LEVELS) << 8 | level(i))
            .filter(rgb -> luma(rgb) > DARKEST && luma(rgb) < LIGHTEST)
            .boxed()
            .toList();
    List<Ink> inks = new ArrayList<>(first);
    Ink.Marker[] markers = Ink.Marker.values();
    while (inks.size() < count) {
      int rgb = candidates.stream().max(Comparator.comparingInt(c -> gap(c, inks))).orElseThrow();
      inks.add(new Ink(rgb, markers[inks.size() % markers.length]));
    }
    return List.copyOf(inks);
  }

  /** The square of the distance between two colours. */
  static int distance(int rgb, int other) {
    int sum = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      int difference = ((rgb >> shift) & 255) - ((other >> shift) & 255);
      sum += difference * difference;
    }
    return sum;
  }

  private static int gap(int rgb, List<Ink> inks) {
    return inks.stream().mapToInt(ink -> distance(rgb, ink.rgb())).min().orElseThrow();
  }

  private static int level(int index) {
    return 16 + 32 * (index % LEVELS);
  }

  private static double luma(int rgb) {
    return 0.2126 * (rgb >> 16) + 0.7152 * ((rgb >> 8) & 255) + 0.0722 * (rgb & 255);
  }
}
