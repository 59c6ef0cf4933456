package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.LineNumberReader;
import java.io.Reader;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.XmlStreamReader;

/** The lines of a text, without comments, and with typeset digits and signs made plain. */
public final class TextLines {
  /** Most lines are like this, and need no cleaning. */
  private static final Pattern ONLY_NUMBERS = Pattern.compile("[-+0-9eE.,;\t ]*+");

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, are failed values rather than comments. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?s)/\\*(?!\\.\\p{L}).*?(?:\\*/|(?<unclosed>\\z))"
              + "|(?://|(?<![\\w.)])(?:#(?![A-Z/0]+[!?]|N/A)|%)|^\\s*+(?:```|;\\s*+[^-+.,;\\d\"\\s])).*+");

  /** The no-break space of Latin-1 is decoded as U+FFFD. */
  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile(
          "(?<=\\d)(?<![.,]\\d{1,20})[\u00A0\u2009\u202F\u2019\uFFFD](?=\\d{3}(?!\\d))");

  private static final Pattern MINUS = Pattern.compile("[\u2212\u2010\u2013]");
  private static final Pattern INVISIBLE =
      Pattern.compile("\033\\[[\\d;]*+m|[\u001A\u200B\u200E\u200F\uFEFF]");

  /** Opens a text at its start, as often as it is asked to. */
  @FunctionalInterface
  public interface Source {
    Reader open() throws IOException;
  }

  private final LineNumberReader in;
  private boolean inBlockComment;

  TextLines(Source source) throws IOException {
    in = new LineNumberReader(source.open());
  }

  /**
   * Decodes UTF-8, or what a byte order mark names. Other encodings garble only the words.
   *
   * <p>Each new reader sorts the library's one table of marks in place, and two at once can lose
   * marks for good.
   */
  public static synchronized Reader decode(InputStream bytes) throws IOException {
    return XmlStreamReader.builder().setInputStream(bytes).get();
  }

  /** Says whether a file starts as text does, rather than as binary data. */
  public static boolean isText(InputStream bytes) throws IOException {
    char[] head = new char[4096];
    String start = new String(head, 0, IOUtils.read(decode(bytes), head));
    // A log may have colour codes or a stray NUL, but a tenth of binary data is control codes.
    return start.chars().filter(c -> c < ' ' && "\t\n\f\r\032\033".indexOf(c) < 0).count()
        <= start.length() / 200;
  }

  /** Returns the next line that is not wholly a comment, or null at the end. */
  String next() throws IOException {
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (!inBlockComment && ONLY_NUMBERS.matcher(line).matches()) {
        return line;
      }
      String whole = (inBlockComment ? "/* " : "") + plain(line);
      Matcher comment = COMMENT.matcher(whole);
      String text =
          comment.replaceAll(
              found -> {
                inBlockComment = comment.start("unclosed") >= 0;
                return " ";
              });
      if (whole.isBlank() || !text.isBlank()) {
        return text;
      }
    }
    return null;
  }

  /** Returns the number of the latest line, counted from 1. */
  int number() {
    return in.getLineNumber();
  }

  private static String plain(String line) {
    String joined = SPACED_THOUSANDS.matcher(line).replaceAll("");
    String signed =
        MINUS.matcher(Normalizer.normalize(joined, Normalizer.Form.NFKC)).replaceAll("-");
    return INVISIBLE.matcher(signed).replaceAll("");
  }
}
