package dev.bleplab.report.internal.page;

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
import java.util.Set;

/** A figure or a table for a paper, which is saved in a file for each of its endings. */
public record Exhibit(String name, String caption, List<String> endings, Saver saver) {
  private static final int LONGEST_NAME = 60;

  /** Writes one of the files. */
  @FunctionalInterface
  public interface Saver {
    void save(Path file) throws IOException;
  }

  static Exhibit figure(String name, String caption, Chart chart) {
    String whole = (chart.description() + " " + caption).strip();
    return new Exhibit(name, whole, List.of(".svg", ".pdf", ".csv"), chart::save);
  }

  static Exhibit table(String caption, String latex) {
    return new Exhibit("table", caption, List.of(".tex"), file -> AtomicFile.write(file, latex));
  }

  Exhibit of(String owner) {
    return new Exhibit(owner + " " + name, owner + ". " + caption, endings, saver);
  }

  /** Names a lone exhibit as the stem, and several by the stem and a safe form of their names. */
  public static List<Exhibit> under(String stem, List<Exhibit> exhibits) {
    Set<String> taken = new HashSet<>();
    List<Exhibit> named = new ArrayList<>();
    for (Exhibit each : exhibits) {
      String safe = ("-" + each.name).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
      String own = safe.substring(0, Math.min(LONGEST_NAME, safe.length())).replaceFirst("-$", "");
      String first = exhibits.size() == 1 ? stem : stem + own;
      String name = first;
      for (int copy = 2; !taken.add(name); copy++) {
        name = first + "-" + copy;
      }
      named.add(new Exhibit(name, each.caption, each.endings, each.saver));
    }
    return named;
  }

  /** Writes every file, on every core. */
  public static void save(List<Exhibit> exhibits, Path folder) throws IOException {
    try {
      Workers.run(exhibits.stream().map(each -> (Runnable) () -> each.save(folder)).toList());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  List<Path> files(Path folder) {
    return endings.stream().map(ending -> folder.resolve(name + ending)).toList();
  }

  private void save(Path folder) {
    try {
      for (Path file : files(folder)) {
        saver.save(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
