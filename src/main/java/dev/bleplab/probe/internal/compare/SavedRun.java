package dev.bleplab.probe.internal.compare;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The notes of one side of a comparison.
 *
 * @param remarks what could not be read or measured
 */
public record SavedRun(String name, List<SavedNote> notes, List<String> remarks) {
  private static final long MOST_BYTES = 256L << 20;
  private static final int MOST_NOTES = 20_000;
  private static final int SNIFFED_BYTES = 4096;

  /** An array of objects, in any encoding that JSON allows. An array of samples has no brace. */
  private static final Pattern OBJECTS =
      Pattern.compile(
          "[\\s\\x00\\xef\\xbb\\xbf\\xfe\\xff]*(\\[[\\s\\x00]*[{\\]]|\\{[\\s\\x00]*\")");

  /** Returns whether a file holds saved results, whatever its name. */
  public static boolean isJson(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(in.readNBytes(SNIFFED_BYTES), StandardCharsets.ISO_8859_1);
      // Results with something else in front are then refused as JSON, and not as samples.
      return OBJECTS.matcher(head).lookingAt() || head.contains("\"asrDb\"");
    }
  }

  /** Reads what {@code measure}, {@code probe} or {@code report} printed with {@code --json}. */
  public static SavedRun read(Path file) throws IOException {
    if (Files.size(file) > MOST_BYTES) {
      throw new IOException(file + ": saved results may have up to " + (MOST_BYTES >> 20) + " MB");
    }
    List<Map<?, ?>> rows = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        JsonParser parser = JSON.std.createParser(in)) {
      // Runs that were appended to one file are read as one.
      while (parser.nextToken() != null) {
        if (parser.isExpectedStartObjectToken()) {
          Map<String, Object> row = JSON.std.mapFrom(parser);
          row.remove("curve");
          rows.add(row);
        } else if (parser.currentToken().isScalarValue()) {
          throw new IOException(file + ": each result must be an object, not " + parser.getText());
        }
      }
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new IOException(file + ": the JSON is cut short or damaged" + line, e);
    }
    return of(file.toString(), rows);
  }

  /** Takes the objects of a run. */
  public static SavedRun of(String name, List<? extends Map<?, ?>> objects) {
    List<SavedNote> notes = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (Map<?, ?> object : objects) {
      if (object.get("error") instanceof String error) {
        remarks.add(error);
        continue;
      }
      if (object.get("warnings") instanceof List<?> warnings) {
        warnings.stream()
            .map(String::valueOf)
            .filter(
                warning -> warning.matches("(?s).*(skipped|not judged|not measured|truncated).*"))
            .forEach(warning -> remarks.add(name + ": " + warning));
      }
      withCurve(object).forEach(row -> notes.add(note(name, row)));
    }
    if (notes.size() > MOST_NOTES) {
      throw new IllegalArgumentException(name + ": up to " + MOST_NOTES + " notes can be compared");
    }
    return new SavedRun(name, List.copyOf(notes), remarks.stream().distinct().toList());
  }

  /** Returns whether the sound has no such channel, rather than one that could not be measured. */
  boolean lacksChannel(int channel) {
    return remarks.isEmpty() && notes.stream().noneMatch(note -> note.channel() == channel);
  }

  private static SavedNote note(String name, Map<?, ?> row) {
    try {
      SavedNote note = SavedNote.of(row);
      if (!row.containsKey("asrDb") || Double.isNaN(note.hz())) {
        throw new IllegalArgumentException("a result has no \"f0Hz\" or no \"asrDb\"");
      }
      return note;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + " is not a saved run: " + e.getMessage(), e);
    }
  }

  /** A method in a report has one tone, that tone under sync, and a curve over pitch. */
  private static List<Map<?, ?>> withCurve(Map<?, ?> object) {
    List<Map<?, ?>> rows = new ArrayList<>(List.of(object));
    if (object.get("syncAsrDb") instanceof Number db && object.get("f0Hz") != null) {
      rows.add(
          Map.of(
              "method", object.get("method") + " synced", "f0Hz", object.get("f0Hz"), "asrDb", db));
    }
    if (object.get("measured") instanceof Map<?, ?> curve
        && curve.get("f0Hz") instanceof List<?> pitches) {
      for (int i = 0; i < pitches.size(); i++) {
        Map<Object, Object> row = new HashMap<>();
        row.put("method", object.get("method"));
        for (String key : List.of("f0Hz", "asrDb", "dc")) {
          row.put(key, curve.get(key) instanceof List<?> all && i < all.size() ? all.get(i) : null);
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
