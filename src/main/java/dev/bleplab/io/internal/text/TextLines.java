package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.text.Normalizer;
import java.util.Scanner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The lines of a text, without comments, and with typeset digits and signs made plain. A very long
 * line comes in pieces, so that a signal on one line need not fit in memory.
 */
public final class TextLines {
  /** A piece ends at a separator. A comma is the last choice, as it may be inside a number. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)(?=.)([^\r\n]{0,65536}+(?:[^\r\n]{0,200}+(?![^\r\n])"
              + "|[^;\t| ]{0,200}+[;\t| ]|[^,]{0,200}+,)?+)(\r\n?+|\n|\\z)?+");

  /** Most lines are like this, and need no cleaning. */
  private static final Pattern ONLY_NUMBERS = Pattern.compile("[-+0-9eE.,;\t ]*+");

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, are failed values rather than comments. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "//|/\\*(?!\\.\\p{L})|(?<![\\w.)])(?:#(?![A-Z/0]+[!?]|N/A)|%)"
              + "|^\\s*+(?:```|;\\s*+[^-+.,;\\d\"\\s])");

  /** The no-break space of Latin-1 is decoded as U+FFFD. */
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile(
          "(?<=\\d)(?<![.,]\\d{1,20})[\u00A0\u2009\u202F\u2019\uFFFD](?=\\d{3}(?!\\d))");

  /** Opens a text at its start, as often as it is asked to. */
  @FunctionalInterface
  public interface Source {
    Reader open() throws IOException;
  }

  /** A line, counted from 1, or a piece of one that {@code continues}. */
  public record Line(long number, String text, boolean continues) {}

  private final Scanner in;
  private long number = 1;
  private boolean continues;
  private boolean inBlockComment;
  private boolean inLineComment;

  /** Starts at the first line. */
  public TextLines(Source source) throws IOException {
    in = new Scanner(source.open());
  }

  /** Decodes UTF-8, or what a byte order mark names. Other encodings garble only the words. */
  public static Reader decode(InputStream bytes) throws IOException {
    return XmlStreamReader.builder().setInputStream(bytes).get();
  }

  /** Says whether a file starts as text does, rather than as binary data. */
  public static boolean isText(InputStream bytes) throws IOException {
    char[] head = new char[4096];
    int length = IOUtils.read(decode(bytes), head);
    // A log may have colour codes or a stray NUL, but a tenth of binary data is control codes.
    String start = new String(head, 0, length);
    return start.chars().filter(c -> c < ' ' && "\t\n\f\r\032\033".indexOf(c) < 0).count()
        <= length / 200;
  }

  /** Returns the next line that is not wholly a comment, or null at the end. */
  public Line next() throws IOException {
    boolean begun = continues;
    while (in.findWithinHorizon(PIECE, 0) != null) {
      MatchResult piece = in.match();
      String whole = piece.group(1);
      String text = whole;
      if (inBlockComment || inLineComment || !ONLY_NUMBERS.matcher(whole).matches()) {
        whole = plain(whole);
        text = withoutComments(whole);
      }
      continues = piece.group(2) == null;
      Line line = new Line(continues ? number : number++, text, continues);
      inLineComment &= continues;
      if (begun || text.length() == whole.length() || !text.isBlank()) {
        return line;
      }
    }
    if (in.ioException() != null) {
      throw in.ioException();
    }
    return null;
  }

  private static String plain(String text) {
    return Normalizer.normalize(SPACED_THOUSANDS.matcher(text).replaceAll(""), Normalizer.Form.NFKC)
        .replaceAll("[\u2212\u2010\u2013]", "-")
        .replaceAll("\033\\[[\\d;]*+m|[\u001A\u200B\u200E\u200F\uFEFF]", "");
  }

  private String withoutComments(String text) {
    StringBuilder kept = new StringBuilder();
    Matcher start = COMMENT.matcher(text);
    for (int at = 0; at < text.length() && !inLineComment; ) {
      if (inBlockComment) {
        int close = text.indexOf("*/", at);
        inBlockComment = close < 0;
        at = inBlockComment ? text.length() : close + 2;
        kept.append(inBlockComment ? "" : " ");
      } else if (start.find(at)) {
        kept.append(text, at, start.start());
        inBlockComment = start.group().equals("/*");
        inLineComment = !inBlockComment;
        at = start.end();
      } else {
        return kept.append(text, at, text.length()).toString();
      }
    }
    return kept.toString();
  }
}
