import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.Completeness;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.execution.LocalExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;

/**
 * Runs a Markdown page's {@code sh} and {@code java} blocks in order, in the current folder, and
 * checks its links to files. Arguments: the page, and the class path for its Java. With {@code
 * --compile CLASSPATH PAGE...}, it only compiles the pages' Java.
 */
final class DocExamples {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final List<String> IMPORTS =
      Stream.concat(
              Stream.of("java.nio.file", "java.util"),
              Stream.of("pulse osc design baseline measure check io method plot report".split(" "))
                  .map(name -> "dev.bleplab." + name))
          .toList();

  private final Path page;
  private final String classPath;
  private final boolean runs;
  private JShell java;

  private DocExamples(Path page, String classPath, boolean runs) {
    this.runs = runs;
    this.page = page;
    this.classPath = classPath;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args[0].equals("--compile")) {
      for (String page : List.of(args).subList(2, args.length)) {
        new DocExamples(Path.of(page), args[1], false).run();
      }
    } else {
      new DocExamples(Path.of(args[0]), args[1], true).run();
    }
    System.exit(0);
  }

  private void run() throws IOException, InterruptedException {
    String text = Files.readString(page);
    for (MatchResult link : LINK.matcher(BLOCK.matcher(text).replaceAll("")).results().toList()) {
      checkLink(link.group(1), link.group(2));
    }
    for (MatchResult block : BLOCK.matcher(text).results().toList()) {
      switch (block.group(1)) {
        case "sh" -> runShell(block.group(2));
        case "java" -> runJava(block.group(2));
        case "console", "text", "xml", "json", "csv", "c" -> {}
        default -> fail("a block has the unknown language '" + block.group(1) + "'");
      }
    }
  }

  private void checkLink(String file, String anchor) throws IOException {
    Path target = file.isEmpty() ? page : page.resolveSibling(file);
    if (!Files.exists(target)) {
      fail("it links to the missing " + file);
    }
    if (anchor != null
        && Files.readAllLines(target).stream().noneMatch(line -> isHeading(line, anchor))) {
      fail("it links to the missing heading " + file + "#" + anchor);
    }
  }

  private static boolean isHeading(String line, String anchor) {
    String words = line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip();
    return line.startsWith("#") && words.replace(' ', '-').equals(anchor);
  }

  private void runShell(String script) throws IOException, InterruptedException {
    var bash = new ProcessBuilder("bash", "-e", "-o", "pipefail", "-c", script);
    if (runs && bash.inheritIO().start().waitFor() != 0) {
      fail("this block failed:\n" + script);
    }
  }

  private void runJava(String source) {
    if (java == null) {
      JShell.Builder shell = JShell.builder().remoteVMOptions("-Djava.awt.headless=true");
      java = (runs ? shell : shell.executionEngine(new RunsNothing(), Map.of())).build();
      java.addToClasspath(classPath);
      IMPORTS.forEach(name -> java.eval("import " + name + ".*;"));
    }
    for (String rest = source; !rest.isBlank(); ) {
      CompletionInfo next = java.sourceCodeAnalysis().analyzeCompletion(rest);
      if (next.completeness() == Completeness.EMPTY) {
        return;
      }
      if (!next.completeness().isComplete()) {
        fail("this Java is incomplete:\n" + rest);
      }
      java.eval(next.source()).stream().filter(e -> e.causeSnippet() == null).forEach(this::check);
      rest = next.remaining();
    }
  }

  private void check(SnippetEvent event) {
    Snippet snippet = event.snippet();
    if (event.exception() instanceof EvalException thrown) {
      fail(snippet.source() + "\nthrew " + thrown.getExceptionClassName() + ": " + thrown);
    }
    if (event.exception() != null || event.status() != Snippet.Status.VALID) {
      var causes = java.diagnostics(snippet).map(cause -> cause.getMessage(Locale.ROOT)).toList();
      fail(snippet.source() + "\ndoes not compile: " + causes);
    }
  }

  private void fail(String cause) {
    System.err.println(page.getFileName() + ": " + cause);
    System.exit(1);
  }

  private static final class RunsNothing implements ExecutionControlProvider {
    @Override
    public String name() {
      return "nothing";
    }

    @Override
    public ExecutionControl generate(ExecutionEnv env, Map<String, String> parameters) {
      return new LocalExecutionControl() {
        @Override
        protected String invoke(Method snippet) {
          return "";
        }
      };
    }
  }
}
