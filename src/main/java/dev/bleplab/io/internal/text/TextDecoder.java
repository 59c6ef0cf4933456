package dev.bleplab.io.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/**
 * Reads text as editors and spreadsheets save it: UTF-8, UTF-16 or Latin-1, with or without BOM.
 */
public final class TextDecoder {
  private static final int HEAD_BYTES = 4096;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextDecoder() {}

  /** Returns the text without its byte order mark, and with every line ending as {@code \n}. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    boolean marked = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK;
    return text.substring(marked ? 1 : 0).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Says whether a file starts as text does, rather than as binary data. */
  public static boolean isText(InputStream source) throws IOException {
    String head = decode(source.readNBytes(HEAD_BYTES));
    // A log may have colour codes or a stray NUL, but a tenth of binary data is control codes.
    long controls = head.chars().filter(c -> c < ' ' && "\t\n\f\032\033".indexOf(c) < 0).count();
    return controls <= head.length() / 200;
  }

  /** As {@link #decode}, for text too long to hold. Line endings stay as they are. */
  public static BufferedReader reader(InputStream source) throws IOException {
    InputStream in = new BufferedInputStream(source, 1 << 16);
    in.mark(HEAD_BYTES);
    Charset charset = charsetOf(in.readNBytes(HEAD_BYTES));
    in.reset();
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
    reader.mark(1);
    if (reader.read() != BYTE_ORDER_MARK) {
      reader.reset();
    }
    return reader;
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      int first = bytes[0] & 0xFF;
      int second = bytes[1] & 0xFF;
      if ((first == 0xFF && second == 0xFE) || (first != 0 && second == 0)) {
        return UTF_16LE;
      }
      if ((first == 0xFE && second == 0xFF) || (first == 0 && second != 0)) {
        return UTF_16BE;
      }
    }
    ByteBuffer head = ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, HEAD_BYTES));
    return UTF_8.newDecoder().decode(head, CharBuffer.allocate(HEAD_BYTES), false).isError()
        ? ISO_8859_1
        : UTF_8;
  }
}
