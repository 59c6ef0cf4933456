package dev.bleplab.plot;

import dev.bleplab.internal.text.Numbers;
import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A colour with a marker, so that series stay apart in grey print and to colour-blind readers.
 *
 * @param rgb the colour, as 0xRRGGBB
 * @param marker the shape of its points
 */
public record Ink(int rgb, Marker marker) {
  /** For what is there only to compare with. */
  public static final Ink GREY = new Ink(0x9aa1a9, Marker.CIRCLE);

  /** For what belongs to no method. */
  public static final Ink DARK = new Ink(0x2b3138, Marker.CIRCLE);

  /** Okabe and Ito's colours without the yellow, then darker ones from Paul Tol's muted set. */
  private static final List<Ink> CHOSEN =
      List.of(
          new Ink(0x0072b2, Marker.CIRCLE),
          new Ink(0xd55e00, Marker.SQUARE),
          new Ink(0x009e73, Marker.DIAMOND),
          new Ink(0xcc79a7, Marker.UP),
          new Ink(0xe69f00, Marker.DOWN),
          new Ink(0x56b4e9, Marker.SQUARE),
          new Ink(0x332288, Marker.UP),
          new Ink(0x882255, Marker.DIAMOND),
          new Ink(0xaa4499, Marker.CIRCLE),
          new Ink(0x117733, Marker.DOWN),
          new Ink(0x999933, Marker.CIRCLE),
          new Ink(0x661100, Marker.SQUARE));

  /** The methods that keep one ink in every figure. */
  private static final List<String> REGULARS =
      List.of(
          "optimal",
          "naive",
          "kaiser:32",
          "minblep",
          "polyblep",
          "oversample:4",
          "minphase",
          "optimal:16,ripple=0.5",
          "bspline:4");

  /** How many series can be told apart. No two of them share a colour. */
  public static final int COLOURS = 60;

  private static final List<Ink> SERIES = IntStream.range(0, COLOURS).mapToObj(Ink::nth).toList();

  /** The shape of a point. */
  public enum Marker {
    /** ● */
    CIRCLE,
    /** ■ */
    SQUARE,
    /** ◆ */
    DIAMOND,
    /** ▲ */
    UP,
    /** ▼ */
    DOWN
  }

  /** Returns a method's ink. Each of the default report's methods has its own, everywhere. */
  public static Ink of(String method) {
    return assign(List.of(method)).get(method);
  }

  /** Gives each name a different ink, and a method of the default report its usual one. */
  public static Map<String, Ink> assign(List<String> names) {
    if (names.stream().distinct().count() > COLOURS) {
      throw new IllegalArgumentException(
          "at most " + COLOURS + " series can be told apart, not " + names.size());
    }
    List<Ink> spare = new ArrayList<>(SERIES.subList(REGULARS.size(), CHOSEN.size()));
    for (int i = REGULARS.size() - 1; i >= 0; i--) {
      if (!names.contains(REGULARS.get(i))) {
        spare.add(SERIES.get(i));
      }
    }
    spare.addAll(SERIES.subList(CHOSEN.size(), COLOURS));
    Map<String, Ink> inks = new LinkedHashMap<>();
    for (String name : names) {
      int usual = REGULARS.indexOf(name);
      inks.computeIfAbsent(name, key -> usual < 0 ? spare.remove(0) : SERIES.get(usual));
    }
    return inks;
  }

  /** After the chosen inks, hues step by the golden angle, at three levels of brightness. */
  private static Ink nth(int index) {
    if (index < CHOSEN.size()) {
      return CHOSEN.get(index);
    }
    int rgb =
        Color.HSBtoRGB(index * 0.381966f, index % 2 == 0 ? 0.9f : 0.6f, 0.45f + index % 3 * 0.2f);
    return new Ink(rgb & 0xffffff, Marker.values()[index % Marker.values().length]);
  }

  Color colour() {
    return new Color(rgb);
  }

  static Ink series(int index) {
    return SERIES.get(index % COLOURS);
  }

  /** Returns a character in the marker's shape. */
  public String glyph() {
    return switch (marker) {
      case CIRCLE -> "●";
      case SQUARE -> "■";
      case DIAMOND -> "◆";
      case UP -> "▲";
      case DOWN -> "▼";
    };
  }

  /** A third of the way to white. */
  Ink paler() {
    int pale = 0;
    for (int shift = 0; shift < 24; shift += 8) {
      pale |= ((2 * ((rgb >> shift) & 255) + 255) / 3) << shift;
    }
    return new Ink(pale, marker);
  }

  /** Returns the colour as CSS writes it. */
  public String css() {
    return Numbers.format("#%06x", rgb);
  }
}
