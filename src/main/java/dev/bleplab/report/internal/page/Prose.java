package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Paragraphs of plain text that open a page. The first is the headline. Empty ones are left out.
 */
public record Prose(List<String> paragraphs) implements Fragment {
  /** Stands on both sides of a name. No file name can hold it. */
  private static final String NAME_MARK = "\0";

  private record Run(String words, boolean isName) {}

  private record Paragraph(List<Run> runs) {}

  /** Takes sentences that were worded for a terminal. */
  public static Prose of(List<String> sentences) {
    return new Prose(
        sentences.stream()
            .map(Text::withMinusSigns)
            .map(it -> it.replace(" dB", Text.unit("", "dB")))
            .toList());
  }

  /** Marks a name within a paragraph, to be set in bold. */
  public static String name(String name) {
    return NAME_MARK + name + NAME_MARK;
  }

  @Override
  public String html() {
    return Templates.fill(
        "prose",
        Map.of(
            "paragraphs",
            paragraphs.stream().filter(text -> !text.isEmpty()).map(Prose::split).toList()));
  }

  private static Paragraph split(String text) {
    List<Run> runs = new ArrayList<>();
    for (String words : text.split(NAME_MARK, -1)) {
      runs.add(new Run(words, runs.size() % 2 == 1));
    }
    return new Paragraph(runs);
  }
}
