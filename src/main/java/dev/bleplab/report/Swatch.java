package dev.bleplab.report;

import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;

/** A name with its mark, as a legend or a heading shows it. */
record Swatch(String name, String colour, String glyph) {
  static Swatch of(String name, Ink ink) {
    String glyph =
        switch (ink.marker()) {
          case CIRCLE -> "●";
          case SQUARE -> "■";
          case DIAMOND -> "◆";
          case UP -> "▲";
          case DOWN -> "▼";
        };
    return new Swatch(name, ink.css(), glyph);
  }

  static Swatch of(Chart.Key key) {
    String glyph =
        switch (key.style()) {
          case LINE -> "━";
          case THIN, AREA -> "─";
          case DASHED -> "╍";
          case DOTS, STEMS -> of(key.name(), key.ink()).glyph();
        };
    return new Swatch(key.name(), key.ink().css(), glyph);
  }

  static Swatch plain(String name) {
    return new Swatch(name, "", "");
  }
}
