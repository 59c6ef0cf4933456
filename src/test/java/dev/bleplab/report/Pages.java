package dev.bleplab.report;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** What the tests of reports share. */
final class Pages {
  /** A name that is markup in HTML, a formula in a spreadsheet and an escape in JSON. */
  static final String AWKWARD =
      "=1+1, \"é\" </script><img src=x onerror='alert(1)'> {{css}} \\.wav";

  private Pages() {}

  static Recording recording(String name, String dataFile) throws IOException {
    try (AudioFile audio = AudioFile.open(Path.of("data", dataFile))) {
      return Recording.of(name, audio, OptionalInt.of(1), MeterOptions.defaults());
    }
  }

  /** The words that a reader sees. */
  static String text(String html) {
    return html.replaceAll("(?s)<style>.*?</style>|<span class=\"mark\".*?</span>|</?b>", "")
        .replaceAll("<[^>]*>", " ")
        .replaceAll("[\\s\\u00a0]+", " ");
  }

  /** The first group of every match. */
  static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }

  static List<? extends Map<?, ?>> objects(String json) throws IOException {
    return JSON.std.listFrom(json).stream().map(object -> (Map<?, ?>) object).toList();
  }
}
