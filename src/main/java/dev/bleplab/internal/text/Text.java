package dev.bleplab.internal.text;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Numbers and lists as a reader wants them. A unit never wraps away from its number. */
public final class Text {
  private static final String NO_BREAK = "\u00a0";

  private Text() {}

  public static String fixed(double value, int places) {
    String digits = Numbers.format("%." + places + "f", Math.abs(value));
    return value < 0 && !digits.matches("[0.]*") ? "−" + digits : digits;
  }

  public static String signed(double value, int places) {
    return (value >= 0.5 / Math.pow(10, places) ? "+" : "") + fixed(value, places);
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value < 0 ? "−∞" : "∞";
    }
    BigDecimal rounded = Numbers.significant(value, digits);
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e9);
    int power = rounded.precision() - rounded.scale() - 1;
    return (plain
            ? rounded.toPlainString()
            : rounded.movePointLeft(power).toPlainString() + "e" + power)
        .replace('-', '−');
  }

  /** Turns the hyphen of each negative number in a sentence into a minus sign. */
  public static String withMinusSigns(String sentence) {
    return sentence.replaceAll("(?<![\\w.])-(?=\\d)", "−");
  }

  public static String unit(String number, String unit) {
    return number + NO_BREAK + unit;
  }

  public static String db(double value) {
    return unit(fixed(value, 1), "dB");
  }

  public static String hz(double value) {
    return unit(significant(value, value < 1e4 ? 5 : 6), "Hz");
  }

  /** The nearest key, with the cents that the pitch is off it: "D♯6 −10¢". */
  public static String key(double hz) {
    String name = Keys.name(Keys.nearest(hz));
    return Math.abs(Keys.cents(hz)) < 0.5 ? name : unit(name, signed(Keys.cents(hz), 0) + "¢");
  }

  /** The keys at both ends of a range, or the one that it lies around. */
  public static String keys(double lowHz, double highHz) {
    return Keys.position(highHz) - Keys.position(lowHz) < 1.5
        ? key(Math.sqrt(lowHz * highHz))
        : Keys.name(Keys.nearest(lowHz)) + " to " + Keys.name(Keys.nearest(highHz));
  }

  /** To about three digits, and in hertz below 1 kHz. */
  public static String kilohertz(double hz) {
    return hz < 999.5
        ? unit(significant(hz, 3), "Hz")
        : unit(significant(hz / 1000, hz % 50 == 0 ? 6 : 3), "kHz");
  }

  public static double decibels(double amplitude) {
    return 20 * Math.log10(Math.max(1e-20, amplitude));
  }

  /** Names the first few, and counts the rest. */
  public static String list(List<String> names) {
    int last = names.size() - 1;
    if (names.size() > 4) {
      return String.join(", ", names.subList(0, 3)) + " and " + (last - 2) + " more";
    }
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  /** Returns a name that is not yet taken, numbered by a pattern if need be, and takes it. */
  public static String unused(String name, String numbering, Set<String> taken) {
    String free = name;
    for (int copy = 2; !taken.add(free); copy++) {
      free = name + Numbers.format(numbering, copy);
    }
    return free;
  }

  public static String count(int number, String thing) {
    return number + " " + thing + (number == 1 ? "" : "s");
  }

  public static String sentence(String clause) {
    return capital(clause) + ".";
  }

  /** Hides control characters, which a terminal would obey. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** Returns printable lines, each with its line end. */
  public static String lines(List<String> lines) {
    return lines.stream().map(line -> printable(line) + "\n").collect(Collectors.joining());
  }

  /** Says why a file could not be used, without its name. */
  public static String cause(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    return e instanceof FileSystemException refused && refused.getReason() != null
        ? refused.getReason()
        : e.getMessage();
  }

  public static String capital(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
