package dev.bleplab.report.internal.page;

import static java.util.stream.Collectors.partitioningBy;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.plot.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Panels in a grid, with their captions and players. Immutable. */
public final class Panels implements Fragment {
  private static final int PHONE_WIDTH = 380;
  private static final int BAR_HEIGHT = 70;
  private static final int LONGEST_SHEET_CAPTION = 60;

  /** The size of each picture, in CSS pixels. */
  private enum Layout {
    /** Three panels to a row. */
    THIRDS(380, 250),
    /** Two panels to a row. */
    HALVES(460, 280),
    /** One panel to a row, whose charts and tables stand side by side. */
    ROWS(380, 250),
    /** One panel to a row, with two charts. */
    PAIRS(540, 320),
    /** One chart, which is drawn a second time for phones. */
    WIDE(900, 400);

    private final int width;
    private final int height;

    Layout(int width, int height) {
      this.width = width;
      this.height = height;
    }
  }

  private record Picture(
      String source, String phoneSource, String alt, int width, int height, List<Swatch> keys) {}

  private record Drawn(
      Panel panel, List<Picture> pictures, List<String> tables, List<String> cautions) {}

  private final Layout layout;
  private final List<Panel> panels;
  private final Optional<ColourScale> scale;

  private Panels(Layout layout, List<Panel> panels, Optional<ColourScale> scale) {
    this.layout = layout;
    this.panels = panels;
    this.scale = scale;
  }

  /** Puts charts side by side. A lone one takes the whole width. */
  public static Panels of(Chart... charts) {
    return grid(Arrays.stream(charts).map(Panel::of).toList(), Optional.empty());
  }

  public static Panels wide(Panel panel) {
    return new Panels(Layout.WIDE, List.of(panel), Optional.empty());
  }

  public static Panels rows(List<Panel> panels) {
    return new Panels(Layout.ROWS, panels, Optional.empty());
  }

  public static Panels pairs(List<Panel> panels, ColourScale scale) {
    return new Panels(Layout.PAIRS, panels, Optional.of(scale));
  }

  public static Panels grid(List<Panel> panels, Optional<ColourScale> scale) {
    Map<Boolean, List<Panel>> byAbsence = panels.stream().collect(partitioningBy(Panel::isAbsent));
    Layout layout =
        switch (byAbsence.get(false).size()) {
          case 0, 1 -> Layout.WIDE;
          case 2, 4 -> Layout.HALVES;
          default -> Layout.THIRDS;
        };
    // Panels with no chart go last, so that they leave no gap between the charts.
    return new Panels(
        layout, Stream.of(false, true).map(byAbsence::get).flatMap(List::stream).toList(), scale);
  }

  /** Writes the charts as one PNG, without players, tables or any long caption. */
  public void writePng(Path file) throws IOException {
    List<Sheet.Part> parts = new ArrayList<>();
    for (Panel panel : panels) {
      String caption = panel.caption().length() > LONGEST_SHEET_CAPTION ? "" : panel.caption();
      panel.charts().forEach(chart -> parts.add(new Sheet.Part(chart, caption)));
    }
    byte[] png = Sheet.png(parts, scale);
    AtomicFile.write(file, out -> out.write(png));
  }

  /** Draws the figures, on every core. */
  @Override
  public String html() {
    List<Picture> bar =
        scale.stream().map(colours -> picture(colours.bar(), "", PHONE_WIDTH, BAR_HEIGHT)).toList();
    return Templates.fill(
        "gallery",
        Map.of(
            "layout", layout.name().toLowerCase(Locale.ROOT),
            "bar", bar,
            "panels", Workers.map(panels, this::draw)));
  }

  @Override
  public List<Exhibit> exhibits() {
    List<Exhibit> all = new ArrayList<>();
    for (Panel panel : panels) {
      String name = panel.heading().name();
      for (Chart chart : panel.charts()) {
        all.add(Exhibit.figure(name, panel.caption(), chart));
      }
      panel.details().forEach(table -> table.exhibits().forEach(it -> all.add(it.of(name))));
    }
    return all;
  }

  private Drawn draw(Panel panel) {
    return new Drawn(
        panel,
        panel.charts().stream()
            .map(chart -> picture(chart, panel.caption(), layout.width, layout.height))
            .toList(),
        panel.details().stream().map(Fragment::html).toList(),
        panel.warnings().stream().map(Text::sentence).toList());
  }

  private static Picture picture(Chart chart, String caption, int width, int height) {
    return new Picture(
        Templates.dataUri("image/png", chart.png(width, height)),
        width > 2 * PHONE_WIDTH
            ? Templates.dataUri("image/png", chart.png(PHONE_WIDTH, PHONE_WIDTH))
            : "",
        (chart.description() + " " + caption).strip(),
        width,
        height,
        chart.legend().stream().map(Swatch::of).toList());
  }

  @Override
  public String toString() {
    return panels.stream().map(panel -> panel.heading().name()).toList().toString();
  }
}
