import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sorts the code in a release's docs and notebooks into pages for {@code DocExamples}. All of it
 * goes to {@code compile/}. A page also goes to {@code run/}, as far as its last block that today's
 * docs and notebooks no longer hold. Arguments: the release's folder, today's, and the output's.
 */
final class ReleasedPages {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(?:sh|java)\\n.*?^```$");
  private static final Pattern EXAMPLE = Pattern.compile("examples/[\\w/-]+\\.\\w+");

  /** What the notebooks' kernel imports beyond what {@code DocExamples} does. */
  private static final String KERNEL = "```java\nimport java.io.*; import java.util.stream.*;\n```";

  private ReleasedPages() {}

  public static void main(String[] args) throws IOException {
    Path released = Path.of(args[0]);
    Path today = Path.of(args[1]);
    upgrade(released, today);
    Set<String> current = new HashSet<>();
    for (Path page : pages(today)) {
      current.addAll(blocks(page));
    }
    for (Path page : pages(released)) {
      List<String> blocks = blocks(page);
      int end = blocks.size();
      while (end > 0
          && current.contains(blocks.get(end - 1))
          && !usesChangedExample(blocks.get(end - 1), released, today)) {
        end--;
      }
      write(Path.of(args[2], "compile"), page, blocks);
      write(Path.of(args[2], "run"), page, blocks.subList(0, end));
    }
  }

  /** Takes each listed upgrade step as a user would, so that the step is tested too. */
  private static void upgrade(Path released, Path today) throws IOException {
    String changes =
        Files.exists(today.resolve("CHANGELOG.md")) ? oneLine(today.resolve("CHANGELOG.md")) : "";
    for (String line : Files.readAllLines(today.resolve("config/upgrades.txt"))) {
      if (line.isBlank() || line.startsWith("#")) {
        continue;
      }
      String[] step = line.split(" \\| ", -1);
      require(step.length == 4, "an upgrade step has four parts: " + line);
      Path file = released.resolve(step[0]);
      String text = Files.readString(file);
      require(text.contains(step[1]), step[0] + " does not hold: " + step[1]);
      require(
          !step[3].isBlank() && changes.contains(step[3]), "CHANGELOG.md does not say: " + step[3]);
      Files.writeString(file, text.replace(step[1], step[2]));
    }
  }

  private static String oneLine(Path file) throws IOException {
    return Files.readString(file).replaceAll("\\s+", " ");
  }

  private static List<Path> pages(Path root) throws IOException {
    try (Stream<Path> docs = Files.list(root.resolve("docs"));
        Stream<Path> notebooks = Files.list(root.resolve("notebooks"))) {
      return Stream.concat(Stream.of(root.resolve("README.md")), Stream.concat(docs, notebooks))
          .filter(file -> file.toString().matches(".*\\.(md|ipynb)"))
          .toList();
    }
  }

  private static List<String> blocks(Path page) throws IOException {
    String text = Files.readString(page);
    if (page.toString().endsWith(".md")) {
      return BLOCK.matcher(text).results().map(MatchResult::group).toList();
    }
    List<String> blocks = new ArrayList<>(List.of(KERNEL));
    for (Object each : (List<?>) JSON.std.mapFrom(text).get("cells")) {
      Map<?, ?> cell = (Map<?, ?>) each;
      if (cell.get("cell_type").equals("code")) {
        String code =
            cell.get("source") instanceof List<?> lines
                ? lines.stream().map(String::valueOf).collect(Collectors.joining())
                : (String) cell.get("source");
        // There is no kernel here, so the call that needs one is only compiled.
        code = code.replace("Notebook.start();", "Runnable needsAKernel = Notebook::start;");
        blocks.add("```java\n" + code.replaceAll("(?m)^%.*", "") + "\n```");
      }
    }
    return blocks;
  }

  private static boolean usesChangedExample(String block, Path released, Path today)
      throws IOException {
    for (String name : EXAMPLE.matcher(block).results().map(MatchResult::group).toList()) {
      Path old = released.resolve(name);
      Path now = today.resolve(name);
      if (Files.exists(old) && (!Files.exists(now) || Files.mismatch(old, now) >= 0)) {
        return true;
      }
    }
    return false;
  }

  private static void write(Path folder, Path page, List<String> blocks) throws IOException {
    Files.createDirectories(folder);
    if (!blocks.isEmpty()) {
      Files.write(folder.resolve(page.getFileName()), blocks);
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      System.err.println(otherwise);
      System.exit(1);
    }
  }
}
