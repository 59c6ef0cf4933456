package dev.bleplab.plot;

import dev.bleplab.internal.text.Numbers;
import java.awt.Color;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A colour, as 0xRRGGBB, with a marker that keeps series apart for colour-blind readers. */
public record Ink(int rgb, Marker marker) {
  /** For what is there only to compare with. */
  public static final Ink GREY = new Ink(0x9aa1a9);

  /** For what belongs to no method. */
  public static final Ink DARK = new Ink(0x2b3138);

  /** Okabe and Ito's colours without the yellow, then darker ones from Paul Tol's muted set. */
  private static final int[] PALETTE = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x332288, 0x882255, 0xaa4499,
    0x661100, 0x999933, 0x117733
  };

  /** The methods that have the palette's first inks in every figure. */
  private static final String[] USUAL = {
    "optimal",
    "naive",
    "kaiser:32",
    "minblep",
    "polyblep",
    "oversample:4",
    "minphase",
    "optimal:16,ripple=0.5",
    "bspline:4"
  };

  /** The shape of a point. UP and DOWN are triangles. */
  public enum Marker {
    CIRCLE,
    SQUARE,
    DIAMOND,
    UP,
    DOWN
  }

  /** Makes an ink with round markers. */
  public Ink(int rgb) {
    this(rgb, Marker.CIRCLE);
  }

  /** Returns a method's ink. Each of the default report's methods has its own, everywhere. */
  public static Ink of(String method) {
    return assign(List.of(method)).get(method);
  }

  /** Gives each name an ink of its own, and a usual method its usual one. */
  public static Map<String, Ink> assign(List<String> names) {
    List<String> usual = List.of(USUAL);
    // Other names start at the end of the palette, which no usual method has.
    Iterator<Integer> spare =
        Stream.iterate(0, i -> i + 1)
            .map(i -> i < PALETTE.length ? PALETTE.length - 1 - i : i)
            .filter(i -> i >= USUAL.length || !names.contains(USUAL[i]))
            .iterator();
    Map<String, Ink> inks = new HashMap<>();
    names.forEach(
        it -> inks.put(it, series(usual.contains(it) ? usual.indexOf(it) : spare.next())));
    return inks;
  }

  /** After the palette, hues step by the golden angle, at three levels of brightness. */
  static Ink series(int i) {
    int hue = Color.HSBtoRGB(i * 0.381966f, i % 2 == 0 ? 0.9f : 0.6f, 0.45f + i % 3 * 0.2f);
    return new Ink(
        i < PALETTE.length ? PALETTE[i] : hue & 0xffffff, Marker.values()[6 * i / 5 % 5]);
  }

  /** Returns a character in the marker's shape. */
  public String glyph() {
    return String.valueOf("●■◆▲▼".charAt(List.of(Marker.values()).indexOf(marker)));
  }

  /** Returns the colour as CSS writes it. */
  public String css() {
    return Numbers.format("#%06x", rgb);
  }
}
