package dev.bleplab.io.internal.text;

import java.io.IOException;
import java.io.Reader;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of a text, without comments and with typeset digits and signs made plain. A very long
 * line comes in pieces that end at a separator, so that no file has to fit in memory.
 */
public final class TextLines {
  private static final int PIECE = 1 << 16;
  private static final String SEPARATORS = ";\t| ,";

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, are failed values rather than comments. */
  private static final Pattern COMMENT =
      Pattern.compile(
          "//|/\\*(?!\\.\\p{L})|(?<![\\w.)])(?:#(?![A-Z/0]+[!?]|N/A)|%)"
              + "|^\\s*+(?:```|;\\s*+[^-+.,;\\d\"\\s])");

  private static final Pattern SPACED_THOUSANDS =
      Pattern.compile("(?<=\\d)(?<![.,]\\d{1,20})[\u00A0\u2009\u202F\u2019](?=\\d{3}(?!\\d))");

  /** Opens a text at its start, as often as it is asked to. */
  @FunctionalInterface
  public interface Source {
    Reader open() throws IOException;
  }

  /** A line, counted from 1, or a piece of one that {@code continues}. */
  public record Line(long number, String text, boolean continues) {}

  private final Reader in;
  private final char[] buffer = new char[PIECE];
  private final StringBuilder piece = new StringBuilder();
  private int next;
  private int end;
  private long number = 1;
  private boolean continues;
  private boolean afterReturn;
  private boolean inBlockComment;
  private boolean inLineComment;

  /** Starts at the first line. */
  public TextLines(Source source) throws IOException {
    in = source.open();
  }

  /** Returns the next line that is not wholly a comment, or null at the end. */
  public Line next() throws IOException {
    for (boolean begun = continues; readPiece() || begun; begun = begun && continues) {
      String whole = plain(piece.toString());
      String text = withoutComments(whole);
      Line line = new Line(number, text, continues);
      if (!continues) {
        number++;
        inLineComment = false;
      }
      if (begun || text.length() == whole.length() || !text.isBlank()) {
        return line;
      }
    }
    return null;
  }

  /** Returns false at the end of the text. */
  private boolean readPiece() throws IOException {
    piece.setLength(0);
    continues = false;
    char separator = 0;
    while (next < end || refill()) {
      char c = buffer[next++];
      boolean secondHalf = afterReturn && c == '\n';
      afterReturn = c == '\r';
      if (secondHalf) {
        continue;
      }
      if (c == '\n' || c == '\r') {
        return true;
      }
      piece.append(c);
      separator = piece.length() == PIECE ? strongestSeparator() : separator;
      if (piece.length() > PIECE && endsPiece(c, separator)) {
        continues = true;
        return true;
      }
    }
    return piece.length() > 0;
  }

  /** A comma comes last, because it may be inside a number. */
  private char strongestSeparator() {
    int tail = piece.length() / 2;
    return (char)
        SEPARATORS
            .chars()
            .filter(c -> piece.indexOf(Character.toString(c), tail) >= 0)
            .findFirst()
            .orElse(0);
  }

  private boolean endsPiece(char c, char separator) {
    return c == separator || piece.length() == 2 * PIECE;
  }

  private boolean refill() throws IOException {
    next = 0;
    end = Math.max(0, in.read(buffer));
    return end > 0;
  }

  private static String plain(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~' || (text.charAt(i) < ' ' && text.charAt(i) != '\t')) {
        String joined = SPACED_THOUSANDS.matcher(text).replaceAll("");
        return Normalizer.normalize(joined, Normalizer.Form.NFKC)
            .replaceAll("[\u2212\u2010\u2013]", "-")
            .replaceAll("\033\\[[\\d;]*+m|[\u001A\u200B\u200E\u200F\uFEFF]", "");
      }
    }
    return text;
  }

  private String withoutComments(String text) {
    if (!inBlockComment && !inLineComment && !mayHoldComment(text)) {
      return text;
    }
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
        kept.append(text, at, text.length());
        at = text.length();
      }
    }
    return kept.toString();
  }

  private static boolean mayHoldComment(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '#' || c == '%' || c == '/' || c == '`') {
        return true;
      }
    }
    return text.stripLeading().startsWith(";");
  }
}
