package dev.bleplab.report.internal.page;

import dev.bleplab.plot.Ink;

/** A name with its mark, as a legend or a heading shows it. */
public record Swatch(String name, String colour, String glyph) {
  public static Swatch of(String name, Ink ink) {
    return new Swatch(name, ink.css(), ink.glyph());
  }

  public static Swatch plain(String name) {
    return new Swatch(name, "", "");
  }
}
