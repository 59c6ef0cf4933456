package dev.bleplab.result;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bleplab.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/** The XML is read back by the JDK's parser, and must agree with the exit code. */
class JunitTest {
  @TempDir private Path folder;

  private String find(String path) throws XPathExpressionException {
    return XPathFactory.newDefaultInstance()
        .newXPath()
        .evaluate(path, new InputSource(xml().toUri().toString()));
  }

  private Path xml() {
    return folder.resolve("a.xml");
  }

  private Cli probe(String method, int low) {
    return Cli.run(
        "probe",
        "--method",
        method,
        "--notes",
        low + ":108:12",
        "--seconds",
        0.1,
        "--max-alias",
        -32,
        "--json",
        "--junit",
        xml());
  }

  @Test
  void measureHasACaseForEachNoteAndEachBadFile() throws XPathExpressionException {
    String awkward = "<a & \"b\"\u0007>.wav";
    Cli run =
        Cli.run(
            "measure",
            "data/faust-naive-saw.wav",
            "data/csound-saw.wav",
            awkward,
            "--max-alias",
            -60,
            "--junit",
            xml());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(find("concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors)"))
        .isEqualTo("311");
    assertThat(find("//testcase[failure]/@classname")).endsWith("faust-naive-saw.wav");
    assertThat(find("//failure/@message")).contains("above the limit of -60 dB");
    assertThat(find("//testcase[error]/@classname")).isEqualTo(awkward.replace('\u0007', '?'));
  }

  @Test
  void probeAndCompareNameTheKeysThatFail() throws IOException, XPathExpressionException {
    Cli run = probe("polyblep", 84);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(find("concat(count(//testcase), count(//failure), //testcase[failure]/@name)"))
        .isEqualTo("31C8");

    Path old = Files.writeString(folder.resolve("old.json"), run.out());
    Path now = Files.writeString(folder.resolve("new.json"), probe("polyblep", 96).out());
    assertThat(Cli.run("compare", old, now, "--junit", xml()).exit()).isEqualTo(1);
    assertThat(find("concat(count(//testcase), //testcase[failure]/@name, //failure)"))
        .isEqualTo("3C6it is missing");
  }

  @Test
  void aComparisonThatJudgesNothingHasAFailure() throws IOException, XPathExpressionException {
    Path hidden =
        Files.writeString(folder.resolve("a.json"), "[{\"f0Hz\": 1000, \"asrDb\": null}]");
    assertThat(Cli.run("compare", hidden, hidden, "--junit", xml()).exit()).isEqualTo(1);
    assertThat(find("concat(count(//skipped), count(//failure))")).isEqualTo("11");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Files.writeString(xml(), "[]");
    Cli.run("compare", xml(), xml(), "--junit", xml()).refused("overwrite");
    assertThat(xml()).hasContent("[]");
  }
}
