package dev.bleplab.cli.notebooks;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A notebook that has been run with no browser.
 *
 * @param json the notebook with its outputs
 * @param failure which cell failed first, and why
 */
record NotebookRun(Jupyter jupyter, Path notebook, String json, Optional<String> failure) {
  private static final int SECONDS_PER_CELL = 900;

  static NotebookRun of(Jupyter jupyter, Path notebook) throws IOException, InterruptedException {
    // If nbconvert stopped at an error from IJava, it would drop the message.
    Jupyter.Result result =
        jupyter.run(
            "nbconvert",
            "--execute",
            "--allow-errors",
            "--to=notebook",
            "--stdout",
            "--ExecutePreprocessor.kernel_name=" + jupyter.kernel(),
            "--ExecutePreprocessor.timeout=" + SECONDS_PER_CELL,
            notebook.toAbsolutePath().toString());
    Optional<String> failure =
        result.exit() == 0
            ? firstError(result.out())
            : Optional.of("it could not be run: " + result.lastLines(1));
    return new NotebookRun(jupyter, notebook, result.out(), failure);
  }

  static Optional<String> firstError(String json) throws IOException {
    int number = 0;
    for (Map<?, ?> cell : objects(JSON.std.mapFrom(json).get("cells"))) {
      number++;
      for (Map<?, ?> output : objects(cell.get("outputs"))) {
        if (output.get("traceback") instanceof List<?> traceback) {
          return Optional.of("cell " + number + " failed: " + plain(traceback));
        }
      }
    }
    return Optional.empty();
  }

  private static List<? extends Map<?, ?>> objects(Object array) {
    return array instanceof List<?> items
        ? items.stream().map(item -> (Map<?, ?>) item).toList()
        : List.of();
  }

  /** On one line, without colours, rules or stack frames. */
  private static String plain(List<?> traceback) {
    return traceback.stream()
        .flatMap(line -> line.toString().replaceAll("\\e\\[[0-9;]*m", "").lines())
        .filter(line -> !line.matches("-*|\\tat .*"))
        .map(line -> line.replaceAll("^\\|", "").strip())
        .collect(Collectors.joining(" "));
  }

  String html(Path template) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("bleplab");
    // The page takes its title from this name, unless the notebook has one.
    Path executed = folder.resolve(notebook.getFileName());
    try {
      Files.writeString(executed, json);
      Jupyter.Result page =
          jupyter.run(
              "nbconvert",
              "--to=html",
              "--stdout",
              "--template-file=" + template,
              executed.toString());
      if (page.exit() != 0) {
        throw new IOException(notebook + ": it could not be made a page: " + page.lastLines(1));
      }
      // A link to another notebook becomes one to its page.
      return page.out().replaceAll("(<a href=\"[^\":/]+)\\.ipynb\"", "$1.html\"");
    } finally {
      Files.deleteIfExists(executed);
      Files.delete(folder);
    }
  }
}
