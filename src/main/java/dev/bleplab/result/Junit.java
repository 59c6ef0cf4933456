package dev.bleplab.result;

import static dev.bleplab.internal.text.Numbers.format;

import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes the JUnit XML that CI servers display, with a test case for each note. */
public final class Junit {
  /** What XML 1.0 cannot hold, even escaped. */
  private static final Pattern NOT_XML =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}&&[^\\n]]");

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
    String name =
        note.asked().isPresent()
            ? note.label()
            : format(
                "%s, note %d of channel %d",
                note.label(), note.place().note(), note.place().channel());
    String output = (note.summary() + "\n" + String.join("\n", note.warnings())).strip();
    if (!note.passed()) {
      return new Test(source, name, Outcome.FAILURE, String.join("; ", note.failures()), output);
    }
    Outcome outcome = note.gated() || note.answered() ? Outcome.PASSED : Outcome.SKIPPED;
    return new Test(source, name, outcome, note.summary(), output);
  }

  /** Returns a document of one suite. Servers merge cases of one name, so a repeat is numbered. */
  public static String xml(String suite, List<Test> tests) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      open(xml, "testsuites");
      open(
          xml,
          "testsuite",
          "name",
          suite,
          "tests",
          "" + tests.size(),
          "failures",
          count(tests, Outcome.FAILURE),
          "errors",
          count(tests, Outcome.ERROR),
          "skipped",
          count(tests, Outcome.SKIPPED));
      Map<List<String>, Integer> seen = new HashMap<>();
      for (Test test : tests) {
        int copy = seen.merge(List.of(test.source(), test.name()), 1, Integer::sum);
        open(
            xml,
            "testcase",
            "classname",
            test.source(),
            "name",
            test.name() + (copy > 1 ? " (" + copy + ")" : ""));
        if (test.outcome() != Outcome.PASSED) {
          open(xml, ResultWriter.word(test.outcome()), "message", test.message());
          close(xml, test.message());
        }
        open(xml, "system-out");
        close(xml, test.output());
        close(xml, "\n");
      }
      xml.writeEndDocument();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static String count(List<Test> tests, Outcome outcome) {
    return "" + tests.stream().filter(test -> test.outcome() == outcome).count();
  }

  private static void open(XMLStreamWriter xml, String element, String... attributes)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], NOT_XML.matcher(attributes[i + 1]).replaceAll("?"));
    }
  }

  private static void close(XMLStreamWriter xml, String text) throws XMLStreamException {
    xml.writeCharacters(NOT_XML.matcher(text).replaceAll("?"));
    xml.writeEndElement();
  }
}
