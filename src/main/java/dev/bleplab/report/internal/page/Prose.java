package dev.bleplab.report.internal.page;

import dev.bleplab.internal.text.Text;
import java.util.List;

/** Paragraphs of plain text, of which the first is the headline. Empty ones are left out. */
public record Prose(List<String> paragraphs) implements Fragment {
  /** Stands on both sides of a name. No file name can hold it. */
  private static final String NAME_MARK = "\0";

  /** Takes sentences that were worded for a terminal. */
  public static Prose of(List<String> sentences) {
    return new Prose(sentences.stream().map(Prose::typeset).toList());
  }

  /** Gives a terminal's sentence true minus signs, and keeps "dB" on the line of its number. */
  public static String typeset(String sentence) {
    return Text.withMinusSigns(sentence).replace(" dB", Text.unit("", "dB"));
  }

  /** Marks a name within a paragraph, to be set in bold. */
  public static String name(String name) {
    return NAME_MARK + name + NAME_MARK;
  }

  @Override
  public String html() {
    String html = Templates.fill("prose", this);
    return html.replaceAll("&#0;(.*?)&#0;", "<b>$1</b>");
  }
}
