package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.plot.Chart;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.function.Uncheck;

/** A figure, or else a table as LaTeX, to save for a paper. */
public record Exhibit(String name, String caption, Optional<Chart> chart, String latex) {
  private static final int LONGEST_NAME = 60;

  Exhibit named(String text) {
    return new Exhibit(text, caption, chart, latex);
  }

  /** Names a lone exhibit as the stem, and several by the stem and a safe form of their names. */
  public static List<Exhibit> under(String stem, List<Exhibit> exhibits) {
    Set<String> taken = new HashSet<>();
    List<Exhibit> named = new ArrayList<>();
    for (Exhibit each : exhibits) {
      String safe = ("-" + each.name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      String own = safe.substring(0, Math.min(LONGEST_NAME, safe.length())).replaceFirst("-$", "");
      named.add(each.named(Text.unused(exhibits.size() == 1 ? stem : stem + own, "-%d", taken)));
    }
    return named;
  }

  List<String> files() {
    return chart.isEmpty()
        ? List.of(name + ".tex")
        : List.of(name + ".svg", name + ".pdf", name + ".csv");
  }

  /** Writes every file, on every core. */
  public static void save(List<Exhibit> exhibits, Path folder) throws IOException {
    try {
      Workers.map(exhibits, each -> Uncheck.get(() -> each.save(folder)));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private Exhibit save(Path folder) throws IOException {
    for (String file : files()) {
      if (chart.isPresent()) {
        chart.get().save(folder.resolve(file));
      } else {
        AtomicFile.write(folder.resolve(file), latex);
      }
    }
    return this;
  }
}
