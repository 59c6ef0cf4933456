package dev.bleplab.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.cli.Cli;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.report.Table;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One report of a saved run and a Java subject, with its figures. */
class PaperTest {
  private static final String NAME = "my_saw 100% R&D";

  /** A naive saw. */
  private static final String SOURCE =
      """
      import dev.bleplab.probe.Subject;

      public class Mine implements java.util.function.Supplier<Subject> {
        public Subject get() {
          return Subject.of("my_saw 100% R&D", note -> {
            double[] out = new double[note.length()];
            java.util.Arrays.setAll(out, n -> 2 * (n * note.hz() / note.rate() % 1) - 1);
            return out;
          });
        }
      }
      """;

  @TempDir static Path folder;

  private static Path figures;
  private static Path run;
  private static List<Object> rows;

  @BeforeAll
  static void report() throws IOException {
    figures = folder.resolve("figures");
    Cli probe =
        Cli.run(
            "probe",
            "--method",
            "polyblep",
            "--notes",
            "84:108:6",
            "--seconds",
            "0.2",
            "--rate",
            "44100",
            "--json");
    run = Files.writeString(folder.resolve("old_run.json"), probe.succeeded().out());
    Path code = Files.writeString(folder.resolve("Mine.java"), SOURCE);
    Cli report =
        Cli.run(
            "report",
            run,
            "--java",
            code,
            "--figures",
            figures,
            "--json",
            "-o",
            folder.resolve("a.html"));
    rows = JSON.std.listFrom(report.succeeded().out());
  }

  private static double number(int row, String key) {
    return ((Number) ((Map<?, ?>) rows.get(row)).get(key)).doubleValue();
  }

  @Test
  void aSavedRunIsRankedByItsNearestNoteAndLimitedByItsKeys() throws IOException {
    assertThat(((Map<?, ?>) rows.get(0)).get("method")).isEqualTo("old_run");
    assertThat(number(0, "f0Hz")).isCloseTo(1046.5, within(0.01));
    assertThat(ResultReader.read(run).stream().map(Result::audible))
        .containsExactly(false, false, false, false, true);
    assertThat(number(0, "limitHz")).isCloseTo(Keys.hz(102), within(0.01));
    assertThat(((Map<?, ?>) rows.get(0)).get("nsPerSample")).isNull();
  }

  @Test
  void javaCodePlaysAsTheSavedRunDidAndIsTimed() {
    assertThat(((Map<?, ?>) rows.get(1)).get("method")).isEqualTo(NAME);
    assertThat(number(1, "rate")).isEqualTo(44_100);
    double on = 0;
    double off = 0;
    for (int k = 1; k < 100_000; k++) {
      double power = Math.abs(Math.IEEEremainder(k * 1046.5, 44_100)) < 20_000 ? 1.0 / k / k : 0;
      on += k * 1046.5 < 22_050 ? power : 0;
      off += k * 1046.5 < 22_050 ? 0 : power;
    }
    assertThat(number(1, "asrDb")).isCloseTo(10 * Math.log10(off / on), within(0.1));
    assertThat(number(1, "nsPerSample")).isPositive();
  }

  @Test
  void everyFigureHasItsDataAndARecord() {
    for (String name : List.of("spectra", "pitch", "metrics-nmr", "dc", "cost")) {
      assertThat(figures.resolve(name + ".svg")).content().contains("<text");
      assertThat(figures.resolve(name + ".pdf")).isNotEmptyFile();
      assertThat(figures.resolve(name + ".csv")).content().startsWith("series,");
    }
    assertThat(figures.resolve("pitch.csv")).content().contains("old_run,", NAME + ",");
    assertThat(figures.resolve("ranking.tex")).content().contains("my\\_saw 100\\% R\\&D");
    assertThat(figures.resolve("bleplab-figures.txt"))
        .content()
        .contains("--figures", "44.1", "cost.svg");
  }

  @Test
  void aFileThatNoReportWroteIsKept() throws IOException {
    Path own =
        Files.writeString(Files.createDirectory(folder.resolve("own")).resolve("dc.csv"), "x");
    Cli.run("report", run, "--figures", own.getParent(), "-o", folder.resolve("b.html"))
        .refused("dc.csv");
    Cli.run("report", run, "--figures", own, "-o", folder.resolve("b.html")).refused("folder");
    assertThat(own).hasContent("x");
  }

  @Test
  void codeThatDoesNotCompileIsNamedWithItsLine() throws IOException {
    Path code = Files.writeString(folder.resolve("Bad.java"), "class Bad {\n int x = y; }");
    Cli.run("report", "--java", code, "-o", folder.resolve("c.html")).refused("Bad.java:2");
  }

  @Test
  @Tag("toolchain")
  void itAllCompilesInTwoColumns() throws IOException, InterruptedException {
    Table awkward = new Table("*Name", "Share (%)");
    for (int row = 0; row < 60; row++) {
      awkward.row("[a]_b%c&d#e$f{g}}h~i^j\\k<l>|\"`--β中😀\n\n", -row);
    }
    awkward.save(figures.resolve("awkward"));
    StringBuilder body = new StringBuilder();
    try (Stream<Path> files = Files.list(figures)) {
      for (String name : files.map(file -> file.getFileName().toString()).toList()) {
        body.append(name.endsWith(".tex") ? "\\input{" + name + "}\\par\n" : "");
        body.append(
            name.endsWith(".pdf") ? "\\noindent\\includegraphics{" + name + "}\\par\n" : "");
      }
    }
    assertThat(latex(body.toString())).contains("Output written").doesNotContain("Overfull");
    assertThat(latex(NAME.replace("%", ""))).doesNotContain("Output written");
  }

  /** Its columns are 85 mm wide. */
  private static String latex(String body) throws IOException, InterruptedException {
    Path paper =
        Files.writeString(
            folder.resolve("paper.tex"),
            "\\documentclass[twocolumn]{article}\\usepackage{booktabs,graphicx}"
                + "\\textwidth=175mm \\columnsep=5mm \\begin{document}\n"
                + body
                + "\n\\end{document}\n");
    Process latex =
        new ProcessBuilder(
                "pdflatex",
                "-interaction=nonstopmode",
                "-halt-on-error",
                "-output-directory=" + folder,
                paper.toString())
            .directory(figures.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    latex.waitFor();
    return log;
  }
}
