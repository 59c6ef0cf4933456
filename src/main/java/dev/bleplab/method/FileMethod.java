package dev.bleplab.method;

import dev.bleplab.io.PulseFile;
import dev.bleplab.io.TableHints;
import dev.bleplab.pulse.Kernel.Form;
import dev.bleplab.pulse.Pulse;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Reads the pulse that {@code file:PATH,...} names. */
final class FileMethod {
  static final String FAMILY = "file";

  private FileMethod() {}

  static Path path(MethodSpec spec) {
    String path =
        spec.argument()
            .filter(text -> !text.isBlank())
            .orElseThrow(() -> new IllegalArgumentException("give the path, as in file:my.csv"));
    // A shell leaves a tilde alone in the middle of a word.
    return Path.of(
        path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path);
  }

  static Pulse read(MethodSpec spec) {
    TableHints hints = TableHints.none();
    hints = spec.number("oversampling").map(hints::withOversampling).orElse(hints);
    hints =
        spec.choice("kind", "impulse", "step", "pulse")
            .map(word -> Form.valueOf(word.toUpperCase(Locale.ROOT)))
            .map(hints::withKind)
            .orElse(hints);
    hints = spec.number("start").map(hints::withStart).orElse(hints);
    hints = spec.number("scale").map(hints::withScale).orElse(hints);
    hints = spec.whole("column").map(hints::withColumn).orElse(hints);
    try {
      return PulseFile.read(path(spec), hints);
    } catch (IOException e) {
      // The method's text, which the caller adds, names the file already.
      throw new IllegalArgumentException(
          e.getMessage().substring(path(spec).toString().length() + 2), e);
    }
  }
}
