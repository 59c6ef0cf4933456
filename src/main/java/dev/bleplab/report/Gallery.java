package dev.bleplab.report;

import dev.bleplab.io.AtomicFile;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Sheet;
import dev.bleplab.report.internal.page.Exhibit;
import dev.bleplab.report.internal.page.Fragment;
import dev.bleplab.report.internal.page.Panels;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Figures and tables, with their captions and players: a section of a report, or your own charts.
 */
public final class Gallery implements View {

  private final Fragment parts;

  Gallery(Fragment... parts) {
    this.parts = Fragment.of(parts);
  }

  /** Puts charts side by side. A lone one takes the whole width. */
  public static Gallery of(Chart... charts) {
    return new Gallery(Panels.of(charts));
  }

  /** Writes the charts as one PNG in two columns, without players, tables or any long caption. */
  public void writePng(Path file) throws IOException {
    List<Sheet.Part> charts = new ArrayList<>();
    for (Exhibit each : parts.exhibits()) {

      each.chart().ifPresent(chart -> charts.add(new Sheet.Part(chart, each.caption())));
    }
    byte[] png =
        Sheet.png(charts, charts.stream().flatMap(it -> it.chart().colours().stream()).findAny());
    AtomicFile.write(file, out -> out.write(png));
  }

  @Override
  public String html() {
    return parts.html();
  }

  @Override
  public void save(Path stem) throws IOException {
    List<Exhibit> exhibits = parts.exhibits();
    if (exhibits.isEmpty()) {
      throw new IllegalArgumentException("there is no figure or table in this to save");
    }
    String name = String.valueOf(stem.getFileName()).replaceFirst("\\.(svg|pdf|csv|tex)$", "");
    Exhibit.save(Exhibit.under(name, exhibits), stem.resolveSibling(""));
  }

  @Override
  public String toString() {
    return "Gallery" + parts.exhibits().stream().map(Exhibit::name).distinct().toList();
  }
}
