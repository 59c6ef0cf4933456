package dev.bleplab.result;

import static dev.bleplab.internal.text.Numbers.format;

import com.github.mustachejava.DefaultMustacheFactory;
import com.github.mustachejava.MustacheFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes the JUnit XML that CI servers display, with a test case for each note. */
public final class Junit {
  /** What XML 1.0 cannot hold, even escaped. */
  private static final Pattern NOT_XML =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}&&[^\\n]]");

  private static final String TEMPLATE =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <testsuites>
      <testsuite name="{{suite}}" tests="{{tests}}" failures="{{FAILURE}}" errors="{{ERROR}}" skipped="{{SKIPPED}}">
      {{#cases}}
      <testcase classname="{{test.source}}" name="{{test.name}}{{copy}}">
      {{#tag}}<{{tag}} message="{{test.message}}">{{test.message}}</{{tag}}>{{/tag}}
      <system-out>{{test.output}}</system-out>
      </testcase>
      {{/cases}}
      </testsuite>
      </testsuites>
      """;

  /** How a test case ended. */
  public enum Outcome {
    PASSED,
    SKIPPED,
    FAILURE,
    ERROR
  }

  /**
   * One test case.
   *
   * @param source its class name, by which servers group cases
   * @param message why it did not pass
   * @param output its figures and warnings
   */
  public record Test(String source, String name, Outcome outcome, String message, String output) {}

  private Junit() {}

  /** Returns a note's test case. One that has no answer and fails nothing is skipped. */
  public static Test of(Result note) {
    String source = note.source();
    if (note.error().isPresent()) {
      return new Test(source, "open", Outcome.ERROR, note.error().get(), "");
    }
    String where = format(", note %d of channel %d", note.place().note(), note.place().channel());
    String name = note.label() + (note.asked().isPresent() ? "" : where);
    String output = (note.summary() + "\n" + String.join("\n", note.warnings())).strip();
    if (!note.passed()) {
      return new Test(source, name, Outcome.FAILURE, String.join("; ", note.failures()), output);
    }
    Outcome outcome = note.gated() || note.answered() ? Outcome.PASSED : Outcome.SKIPPED;
    return new Test(source, name, outcome, note.summary(), output);
  }

  /** Returns a document of one suite. Servers merge cases of one name, so a repeat is numbered. */
  public static String xml(String suite, List<Test> tests) {
    Map<String, Object> model = new HashMap<>(Map.of("suite", suite, "tests", tests.size()));
    for (Outcome outcome : Outcome.values()) {
      model.put(outcome.name(), tests.stream().filter(test -> test.outcome() == outcome).count());
    }
    Map<List<String>, Integer> seen = new HashMap<>();
    List<Map<String, Object>> cases = new ArrayList<>();
    for (Test test : tests) {
      int copy = seen.merge(List.of(test.source(), test.name()), 1, Integer::sum);
      String tag = test.outcome() == Outcome.PASSED ? "" : ResultWriter.word(test.outcome());
      cases.add(Map.of("test", test, "copy", copy > 1 ? " (" + copy + ")" : "", "tag", tag));
    }
    model.put("cases", cases);
    MustacheFactory xml =
        new DefaultMustacheFactory() {
          @Override
          public void encode(String text, Writer out) {
            super.encode(NOT_XML.matcher(text).replaceAll("?"), out);
          }
        };
    return xml.compile(new StringReader(TEMPLATE), "junit")
        .execute(new StringWriter(), model)
        .toString();
  }
}
