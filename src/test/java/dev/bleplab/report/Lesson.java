package dev.bleplab.report;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.plot.Chart;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.PersistentSnippet;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.VarSnippet;
import org.apache.commons.math3.special.Erf;

/**
 * Runs a notebook's code as its kernel would, but with no Jupyter, no pictures and none of the
 * cells that are tagged "slow". That is quick enough to try many values.
 */
public final class Lesson {
  private static final String KERNEL_IMPORTS = "import java.util.*; import java.io.*;";

  /** Shared, because each one starts by indexing the whole JDK. */
  private static final SourceCodeAnalysis SPLITTER = newShell().sourceCodeAnalysis();

  /** A notebook keeps its shell from run to run, as it does when a reader runs it again. */
  private static final Map<Integer, Lesson> LESSONS = new HashMap<>();

  private final JShell shell = newShell();
  private final StringBuilder words = new StringBuilder();

  /** The imports, methods and types that the shell has, which need not be compiled again. */
  private final Set<String> declared = new HashSet<>();

  private Lesson() {}

  /**
   * Returns the words that the notebook shows, with "ERROR: " and the message for a cell that
   * throws.
   *
   * @param changes new values for the notebook's settings, as in "taps = 4; pitch = 440"
   */
  static String run(int number, String changes) throws IOException {
    String source = String.join("\n\0\n", cells(number)).replace("\"../data/", "\"data/");
    for (String change : changes.isEmpty() ? new String[0] : changes.split("; ")) {
      String name = change.substring(0, change.indexOf(" = "));
      Matcher setting = Pattern.compile("(?m)^([\\w.]+ )" + name + " = [^;]*").matcher(source);
      if (!setting.find()) {
        throw new IllegalArgumentException("notebook " + number + " has no setting " + name);
      }
      source = setting.replaceFirst("$1" + Matcher.quoteReplacement(change));
    }
    Lesson lesson = LESSONS.computeIfAbsent(number, any -> new Lesson());
    lesson.words.setLength(0);
    Stream.of((KERNEL_IMPORTS + source).split("\0")).forEach(lesson::runCell);
    return lesson.words.toString();
  }

  /** Returns what a reader reads in a cell's result. The notebook's shell calls this. */
  public static String words(Object value) {
    boolean isPicture = value instanceof Gallery || value instanceof Chart;
    return isPicture
        ? value.toString()
        : Pages.text(Notebook.html(value)).replace("&#39;", "’").replace("&#61;", "=");
  }

  /** The compiler starts afresh for each snippet, so it is shown only what the notebooks need. */
  private static JShell newShell() {
    String classPath =
        Stream.of(Notebook.class, Lesson.class, Erf.class)
            .map(type -> folderOf(type).toString())
            .collect(Collectors.joining(File.pathSeparator));
    return JShell.builder()
        .executionEngine("local")
        .compilerOptions("--class-path", classPath, "--limit-modules", "java.base")
        .build();
  }

  private static Path folderOf(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }

  private static List<String> cells(int number) throws IOException {
    Path file;
    try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
      file =
          files
              .filter(f -> f.getFileName().toString().startsWith(number + "-"))
              .findAny()
              .orElseThrow();
    }
    List<String> cells = new ArrayList<>();
    for (Object item : (List<?>) JSON.std.mapFrom(file.toFile()).get("cells")) {
      Map<?, ?> cell = (Map<?, ?>) item;
      if (cell.get("cell_type").equals("code")
          && !cell.get("metadata").toString().contains("slow")) {
        cells.add(
            ((List<?>) cell.get("source"))
                .stream()
                    .map(Object::toString)
                    .filter(line -> !line.startsWith("%") && !line.startsWith("Notebook.start"))
                    .collect(Collectors.joining()));
      }
    }
    return cells;
  }

  private void runCell(String cell) {
    String rest = cell;
    while (!rest.isBlank()) {
      SourceCodeAnalysis.CompletionInfo next = SPLITTER.analyzeCompletion(rest);
      if (next.completeness() == SourceCodeAnalysis.Completeness.EMPTY) {
        return;
      }
      if (declared.contains(next.source())) {
        rest = next.remaining();
        continue;
      }
      boolean isResult =
          next.remaining().isBlank() && !rest.matches("(?s).*[;}]\\s*(//[^\\n]*)?\\s*");
      SnippetEvent event =
          shell
              .eval(isResult ? Lesson.class.getName() + ".words(" + rest + ")" : next.source())
              .get(0);
      if (event.status() != Snippet.Status.VALID) {
        throw new AssertionError(
            event.snippet().source()
                + shell.diagnostics(event.snippet()).map(fault -> fault.getMessage(null)).toList());
      }
      if (event.exception() != null) {
        words.append("ERROR: ").append(event.exception().getMessage()).append('\n');
        return;
      }
      if (event.snippet() instanceof PersistentSnippet
          && !(event.snippet() instanceof VarSnippet)) {
        declared.add(next.source());
      }
      words.append(isResult ? event.value() + "\n" : "");
      rest = next.remaining();
    }
  }
}
