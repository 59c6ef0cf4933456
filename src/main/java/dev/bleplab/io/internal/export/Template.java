package dev.bleplab.io.internal.export;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Fills in an export's template, and keeps the user's name and title from becoming code. */
final class Template {
  private static final List<String> TAKEN_NAMES =
      List.of("String", "Double", "Math", "Self", "Default", "NULL");

  private Template() {}

  static String load(String form) {
    try (InputStream in = Template.class.getResourceAsStream(form + ".mustache")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String fill(String template, String title, Map<String, Object> fields) {
    Map<String, Object> all = new HashMap<>(fields);
    all.put("title", inert(title));
    StringWriter text = new StringWriter();
    new DefaultMustacheFactory().compile(new StringReader(template), "export").execute(text, all);
    return text.toString();
  }

  static void requireName(String name, List<String> alsoTaken) {
    if (!name.matches("[A-Z][A-Za-z0-9]{0,62}")
        || TAKEN_NAMES.contains(name)
        || alsoTaken.contains(name)) {
      throw new IllegalArgumentException(
          "the name must be a capital followed by letters and digits, and not one that the"
              + " language uses, so '"
              + name
              + "' will not do");
    }
  }

  /** Returns the indented lines of an array's initialiser. */
  static List<String> arrayLines(List<String> values, int perLine) {
    return groups(values, perLine).stream()
        .map(line -> "    " + String.join(", ", line) + ",")
        .toList();
  }

  static List<List<String>> groups(List<String> items, int size) {
    return IntStream.iterate(0, from -> from < items.size(), from -> from + size)
        .mapToObj(from -> items.subList(from, Math.min(items.size(), from + size)))
        .toList();
  }

  /** Keeps a title from ending its comment, or from starting a formula in a spreadsheet. */
  private static String inert(String title) {
    return title.replaceAll("[^A-Za-z0-9 _.:=,/()+-]", "_").replaceAll(",(?= *[=+-])", ",_");
  }
}
