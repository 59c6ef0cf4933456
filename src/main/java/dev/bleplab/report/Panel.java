package dev.bleplab.report;

import dev.bleplab.plot.Chart;
import java.util.List;

/**
 * What a gallery shows about one thing. With no chart, the caption says why there is none.
 *
 * @param details tables to go beside the charts
 */
record Panel(
    Swatch heading,
    String caption,
    List<Chart> charts,
    List<Clip> clips,
    List<View> details,
    List<String> warnings) {
  static Panel of(Swatch heading, String caption, Chart... charts) {
    return new Panel(heading, caption, List.of(charts), List.of(), List.of(), List.of());
  }

  static Panel of(Chart chart) {
    return of(Swatch.plain(chart.title()), "", chart);
  }

  boolean isAbsent() {
    return charts.isEmpty() && details.isEmpty();
  }

  Panel playing(List<Clip> sounds) {
    return new Panel(heading, caption, charts, sounds, details, warnings);
  }

  Panel beside(View table) {
    return new Panel(heading, caption, charts, clips, List.of(table), warnings);
  }

  Panel warning(List<String> lines) {
    return new Panel(heading, caption, charts, clips, details, lines);
  }
}
