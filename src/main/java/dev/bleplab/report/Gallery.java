package dev.bleplab.report;

import dev.bleplab.plot.Chart;
import dev.bleplab.report.internal.page.Panels;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Figures side by side, with their captions and players. A {@link Comparison} makes one for each
 * section of a report, and {@link #of} makes one from your own charts. Immutable.
 */
public final class Gallery implements View {
  private final Panels panels;

  Gallery(Panels panels) {
    this.panels = panels;
  }

  /** Puts charts side by side. A lone one takes the whole width. */
  public static Gallery of(Chart... charts) {
    return new Gallery(Panels.of(charts));
  }

  /**
   * Writes the charts as one PNG in two columns, without players, tables or any long caption. The
   * file is written whole or not at all.
   */
  public void writePng(Path file) throws IOException {
    panels.writePng(file);
  }

  /** Draws the figures, on every core. */
  @Override
  public String html() {
    return panels.html();
  }

  @Override
  public void save(Path stem) throws IOException {
    new Shown(panels).save(stem);
  }

  @Override
  public String toString() {
    return "Gallery" + panels;
  }
}
