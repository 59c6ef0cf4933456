package dev.bleplab.cli.notebooks;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.io.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code notebooks} command. */
@Command(
    name = "notebooks",
    description = "Open the notebooks in JupyterLab, which is set up first if need be.",
    footer = "%nWith --execute, exits 1 if any cell fails.")
public final class NotebooksCommand extends Subcommand {
  private static final String SUFFIX = ".ipynb";

  @Parameters(
      paramLabel = "NOTEBOOK",
      description = "In place of those in notebooks/. After --, options for JupyterLab too.")
  private List<String> words = List.of();

  @Option(names = "--execute", description = "Run them with no browser, and save each as HTML.")
  private boolean execute;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where --execute saves them. Default: reports/notebooks.")
  private Path output;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path home = Path.of(System.getProperty("bleplab.home", "")).toAbsolutePath();
    Path folder = home.resolve("notebooks");
    refuseIf(
        !Files.isDirectory(folder) || !Files.exists(home.resolve("target/bleplab.jar")),
        "the notebooks come with the source: run ./bleplab notebooks in a clone of it");
    refuseIf(output != null && !execute, "-o needs --execute");
    List<Path> notebooks = execute ? chosen(folder) : List.of();
    Jupyter jupyter =
        Jupyter.find(
            home.resolve(".notebook-env"), execute ? "nbconvert" : "lab", System.getenv(), err());
    return execute
        ? execute(jupyter, notebooks, home.resolve("config/notebook-page.html.j2"))
        : open(jupyter, folder);
  }

  private List<Path> chosen(Path folder) throws IOException {
    List<Path> notebooks =
        words.isEmpty() ? inFolder(folder) : words.stream().map(Path::of).toList();
    for (Path notebook : notebooks) {
      refuseIf(
          !notebook.toString().endsWith(SUFFIX) || !Files.isRegularFile(notebook),
          notebook + ": no such notebook");
    }
    refuseIf(
        output != null && Files.isRegularFile(output),
        "-o " + output + ": that is a file, not a folder");
    refuseIf(
        notebooks.stream().map(Path::getFileName).distinct().count() < notebooks.size(),
        "two notebooks of one name would be saved as one page");
    return notebooks;
  }

  private static List<Path> inFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList();
    }
  }

  private int open(Jupyter jupyter, Path folder) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("lab"));
    if (System.getProperty("user.name").equals("root")) {
      arguments.add("--allow-root");
    }
    if (words.stream().noneMatch(word -> word.endsWith(SUFFIX))) {
      arguments.add("--ServerApp.root_dir=" + folder);
      inFolder(folder).stream().limit(1).forEach(first -> arguments.add(first.toString()));
    }
    arguments.addAll(words);
    return jupyter.runInForeground(arguments) == 0 ? Exit.DONE : Exit.BAD_INPUT;
  }

  private int execute(Jupyter jupyter, List<Path> notebooks, Path template)
      throws IOException, InterruptedException {
    int exit = Exit.DONE;
    for (Path notebook : notebooks) {
      NotebookRun run = NotebookRun.of(jupyter, notebook);
      if (run.failure().isPresent()) {
        warn(notebook + ": " + run.failure().get());
        exit = Exit.CHECK_FAILED;
      } else {
        String name = notebook.getFileName().toString().replaceAll("\\.ipynb$", ".html");
        Path page = (output == null ? Path.of("reports", "notebooks") : output).resolve(name);
        AtomicFile.write(page, run.html(template));
        out().println("Wrote " + page);
      }
    }
    return exit;
  }
}
