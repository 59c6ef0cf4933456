package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;
import dev.bleplab.plot.Chart;
import java.util.ArrayList;
import java.util.List;

/** What a gallery shows about one thing. With no chart, the caption says why there is none. */
public final class Panel {
  final Swatch heading;
  final String caption;
  final List<Chart> charts;
  final List<Player> players = new ArrayList<>();
  final List<Fragment> tables = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  String id = "";

  /** A sound, with its WAV file as a data address. */
  public interface Player {
    String label();

    String source();
  }

  public Panel(Swatch heading, String caption, Chart... charts) {
    this.heading = heading;
    this.caption = caption;
    this.charts = List.of(charts);
  }

  /** Heads a chart with its own title. One with no series is replaced by a sentence. */
  public static Panel of(Chart chart, String caption) {
    Swatch title = Swatch.plain(chart.title());
    return chart.isEmpty()
        ? new Panel(title, "Nothing here has a figure to show.")
        : new Panel(title, caption, chart);
  }

  boolean isAbsent() {
    return charts.isEmpty() && tables.isEmpty();
  }

  public Panel playing(List<? extends Player> sounds) {
    players.addAll(sounds);
    return this;
  }

  public Panel beside(Fragment table) {
    tables.add(table);
    return this;
  }

  public Panel warning(List<String> lines) {
    lines.forEach(line -> warnings.add(Prose.typeset(Text.sentence(line))));
    return this;
  }

  /** Gives it an address within the page. */
  public Panel at(String address) {
    id = address;
    return this;
  }
}
