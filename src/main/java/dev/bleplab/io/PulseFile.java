package dev.bleplab.io;

import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * A pulse read from a file: one that bleplab exported, or anyone's table as text, source or WAV.
 * Its kind and layout are inferred where that is certain; otherwise the error names the {@link
 * TableHints hint} that is needed.
 */
public final class PulseFile implements Pulse {
  private static final int MAX_MEGABYTES = 64;

  /** No usable step climbs this fast or this slowly, in edges per sample. */
  private static final double STEEPEST_STEP = 2.5;

  private static final double GENTLEST_STEP = 0.1;

  private final Pulse pulse;
  private final String description;

  private PulseFile(Pulse pulse, String description) {
    this.pulse = pulse;
    this.description = description;
  }

  /** Reads a file that says all that is needed. */
  public static PulseFile read(Path file) throws IOException {
    return read(file, TableHints.none());
  }

  /** Reads a file. Any failure has a one-line message that starts with the file's name. */
  public static PulseFile read(Path file, TableHints hints) throws IOException {
    try {
      byte[] bytes = bytesOf(file);
      if (!TextDecoder.isText(bytes)) {
        return interpret(audio(bytes, hints), hints);
      }
      String text = TextDecoder.decode(bytes);
      if (ExportedTable.isExport(text)) {
        PulseTable table = ExportedTable.read(text, hints);
        return new PulseFile(table, "a table that bleplab exported");
      }
      return interpret(TableLayout.curve(NumberGrid.read(text), hints), hints);
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Saves a table as CSV that {@link #read(Path)} gives back bit for bit. */
  public static void write(Path file, PulseTable table) throws IOException {
    AtomicFile.write(file, PulseFormat.CSV.export(table, "a saved table"));
  }

  @Override
  public PulseTable at(double rate) {
    return pulse.at(rate);
  }

  /** Says how the file was understood: its layout, kind and timing, and any change of scale. */
  public String description() {
    return description;
  }

  @Override
  public String toString() {
    return description;
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
      if (in.read() >= 0) {
        throw new IOException("it is past the limit of " + MAX_MEGABYTES + " MB for a pulse");
      }
      return bytes;
    }
  }

  private static TableCurve audio(byte[] bytes, TableHints hints) throws IOException {
    String magic = new String(bytes, 0, Math.min(6, bytes.length), StandardCharsets.ISO_8859_1);
    if (!magic.matches("(?s)(RIF[FX]|RF64|BW64|FORM|fLaC).*")) {
      throw new IOException(
          "it is neither text nor WAV: save the table as CSV (numpy.savetxt, writematrix)");
    }
    var in = new ByteArrayInputStream(bytes);
    try (AudioFile audio = AudioFile.open("as audio", in, OptionalDouble.empty())) {
      if (!audio.warnings().isEmpty()) {
        throw new IOException(audio.warnings().get(0));
      }
      if (audio.channels() > 1 && hints.column().isEmpty()) {
        throw new IOException("it has " + audio.channels() + " channels: pick one with column=N");
      }
      NumberGrid.requireCount(audio.frames());
      double[] values = audio.read(hints.column().orElse(1)).samples();
      if (values.length < 3) {
        throw new IOException("a table needs at least 3 values");
      }
      return TableCurve.untimed(values, audio.format());
    }
  }

  private static PulseFile interpret(TableCurve curve, TableHints hints) {
    boolean startsBeforeEdge = curve.origin.isPresent() || hints.start().orElse(0.0) < 0;
    var shape = new TableShape(curve.values, hints, startsBeforeEdge);
    double oversampling = oversampling(curve, hints);
    OptionalDouble known = curve.origin;
    if (hints.start().isPresent()) {
      known = OptionalDouble.of(-hints.start().get() * oversampling);
    }
    if (shape.mirrored) {
      known = OptionalDouble.of((shape.values.length - 1) / 2.0);
    }
    var origin = new TableOrigin(shape, oversampling, known, curve.phasesReversed());
    double[] values = origin.values();
    double from = 0 - origin.position / oversampling;
    double to = from + (values.length - 1) / oversampling;
    String timing = TableCurve.show(oversampling) + " values per sample";
    if (to - from > Kernel.MAX_TAPS) {
      throw new IllegalArgumentException(
          "at " + timing + " it spans more than the limit of " + Kernel.MAX_TAPS + " samples");
    }
    Kernel kernel = Kernel.ofTable(shape.form, values, oversampling, from);
    if (hints.oversampling().isEmpty()) {
      requireUsable(kernel, timing);
    }
    List<String> facts = new ArrayList<>();
    facts.add(shape.form.name().toLowerCase(Locale.ROOT) + " in " + curve.layout);
    facts.add(timing + " from t = " + TableCurve.show(from) + " to " + TableCurve.show(to));
    facts.addAll(shape.adjustments);
    return new PulseFile(kernel, String.join("; ", facts));
  }

  private static double oversampling(TableCurve curve, TableHints hints) {
    if (curve.oversampling.isEmpty()) {
      return hints
          .oversampling()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "it does not say how many of its "
                          + curve.values.length
                          + " values make one sample: add oversampling=L"));
    }
    double shown = curve.oversampling.getAsDouble();
    double given = hints.oversampling().orElse(shown);
    // Times from -1 to 1 or from 0 to 1 may be shares of the table rather than samples.
    boolean mayBeShares = curve.values.length - 1 <= 2 * shown && !curve.hasPhaseRows();
    if (Math.abs(given / shown - 1) > 1e-6 && !mayBeShares) {
      throw new IllegalArgumentException(
          "it has "
              + TableCurve.show(shown)
              + " values per sample, as "
              + curve.layout
              + ", not oversampling="
              + TableCurve.show(given));
    }
    return given;
  }

  private static void requireUsable(Kernel kernel, String timing) {
    double steepest = 0;
    for (int i = 0; i < 16 * kernel.taps(); i++) {
      double t = i / 16.0 - kernel.latency();
      steepest = Math.max(steepest, 4 * Math.abs(kernel.step(t + 0.25) - kernel.step(t)));
    }
    if (steepest > STEEPEST_STEP || steepest < GENTLEST_STEP) {
      throw new IllegalArgumentException(
          "its layout suggests "
              + timing
              + ", but that makes its step far too "
              + (steepest > 1 ? "sharp" : "slow")
              + ": add oversampling=L, or column=N if it holds several curves");
    }
  }
}
