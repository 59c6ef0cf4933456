package dev.bleplab.report.internal.page;

import static java.util.Comparator.comparing;

import dev.bleplab.internal.work.Workers;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.ColourScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Panels in a layout of {@code views.css}, with each picture's size in CSS pixels. */
public record Panels(String layout, int width, int height, List<Panel> panels) implements Fragment {
  private static final int PHONE_WIDTH = 380;

  private record Picture(String source, String phone, String alt, int width, List<Swatch> keys) {}

  /** Puts charts side by side. A lone one takes the whole width. */
  public static Panels of(Chart... charts) {
    return grid(Stream.of(charts).map(chart -> Panel.of(chart, "")).toList());
  }

  /** Gives one panel the whole width. Its charts are drawn a second time for phones. */
  public static Panels wide(Panel... panels) {
    return new Panels("wide", 900, 400, List.of(panels));
  }

  /** Gives each panel a row, with up to three charts and tables. */
  public static Panels rows(List<Panel> panels) {
    return new Panels("rows", 380, 250, panels);
  }

  /** Gives each panel a row, with two charts. */
  public static Panels pairs(List<Panel> panels) {
    return new Panels("pairs", 540, 320, panels);
  }

  /** Puts up to three in a row. Those with no chart go last, to leave no gap between the charts. */
  public static Panels grid(List<Panel> panels) {
    List<Panel> sorted = panels.stream().sorted(comparing(Panel::isAbsent)).toList();
    return switch ((int) panels.stream().filter(it -> !it.isAbsent()).count()) {
      case 0, 1 -> wide(sorted.toArray(Panel[]::new));
      case 2, 4 -> new Panels("halves", 460, 280, sorted);
      default -> new Panels("thirds", 380, 250, sorted);
    };
  }

  /** Draws the figures, on every core. */
  @Override
  public String html() {
    Stream<Chart> charts = panels.stream().flatMap(panel -> panel.charts.stream());
    Stream<ColourScale> scale = charts.flatMap(it -> it.colours().stream()).distinct();
    List<Picture> bar =
        scale.map(it -> picture(it.bar(), "", PHONE_WIDTH, ColourScale.BAR_HEIGHT)).toList();
    return Templates.fill(
        "gallery", Map.of("grid", this, "bar", bar, "drawn", Workers.map(panels, this::draw)));
  }

  private Map<String, ?> draw(Panel panel) {
    List<Picture> pictures =
        panel.charts.stream().map(it -> picture(it, panel.caption, width, height)).toList();
    return Map.of("panel", panel, "pictures", pictures);
  }

  private static Picture picture(Chart chart, String caption, int width, int height) {
    return new Picture(
        Templates.dataUri("image/png", chart.png(width, height)),
        width > 2 * PHONE_WIDTH
            ? Templates.dataUri("image/png", chart.png(PHONE_WIDTH, PHONE_WIDTH))
            : "",
        (chart + " " + caption).strip(),
        width,
        chart.legend().stream()
            .map(it -> new Swatch(it.name(), it.ink().css(), it.glyph()))
            .toList());
  }

  @Override
  public List<Exhibit> exhibits() {
    List<Exhibit> all = new ArrayList<>();
    for (Panel panel : panels) {
      String name = panel.heading.name();
      panel.charts.forEach(it -> all.add(new Exhibit(name, panel.caption, Optional.of(it), "")));
      panel.tables.forEach(
          table -> table.exhibits().forEach(it -> all.add(it.named(name + " table"))));
    }
    return all;
  }
}
