package dev.bleplab.report.internal.page;

import dev.bleplab.plot.Chart;
import java.util.List;

/**
 * What a gallery shows about one thing. With no chart, the caption says why there is none.
 *
 * @param details tables to go beside the charts
 * @param id its address within the page; empty for none
 */
public record Panel(
    Swatch heading,
    String caption,
    List<Chart> charts,
    List<SoundClip> players,
    List<Fragment> details,
    List<String> warnings,
    String id) {
  public static Panel of(Swatch heading, String caption, Chart... charts) {
    return new Panel(heading, caption, List.of(charts), List.of(), List.of(), List.of(), "");
  }

  public static Panel of(Chart chart) {
    return of(Swatch.plain(chart.title()), "", chart);
  }

  public boolean isAbsent() {
    return charts.isEmpty() && details.isEmpty();
  }

  public Panel playing(List<SoundClip> sounds) {
    return new Panel(heading, caption, charts, sounds, details, warnings, id);
  }

  public Panel beside(Fragment table) {
    return new Panel(heading, caption, charts, players, List.of(table), warnings, id);
  }

  public Panel warning(List<String> lines) {
    return new Panel(heading, caption, charts, players, details, lines, id);
  }

  public Panel at(String address) {
    return new Panel(heading, caption, charts, players, details, warnings, address);
  }
}
