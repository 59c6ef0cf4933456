package dev.bleplab.io.internal.table;

import dev.bleplab.io.internal.audio.AudioSource;
import dev.bleplab.io.internal.audio.Headerless;
import dev.bleplab.pulse.Kernel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** A table that another program wrote, with a line that says how it was understood. */
public record ForeignTable(Kernel kernel, String description) {
  /** No usable step climbs this fast or this slowly, in edges per sample. */
  private static final double STEEPEST_STEP = 2.5;

  private static final double GENTLEST_STEP = 0.1;

  /** Reads columns of numbers, or an array in source code. */
  public static ForeignTable ofText(String text, Hints hints) throws IOException {
    return interpret(TableLayout.curve(NumberGrid.read(text), hints), hints);
  }

  /** Reads the samples of an audio file. */
  public static ForeignTable ofAudio(byte[] bytes, Hints hints) throws IOException {
    return interpret(audio(bytes, hints), hints);
  }

  private static TableCurve audio(byte[] bytes, Hints hints) throws IOException {
    String magic = new String(bytes, 0, Math.min(6, bytes.length), StandardCharsets.ISO_8859_1);
    if (!magic.matches("(?s)(RIF[FX]|RF64|BW64|FORM|fLaC).*")) {
      throw new IOException(
          "it is neither text nor WAV: save the table as CSV (numpy.savetxt, writematrix)");
    }
    var in = new ByteArrayInputStream(bytes);
    try (AudioSource audio =
        AudioSource.open("as audio", in, Headerless.text(OptionalDouble.empty()))) {
      if (!audio.warnings().isEmpty()) {
        throw new IOException(audio.warnings().get(0));
      }
      if (audio.channels() > 1 && hints.column().isEmpty()) {
        throw new IOException("it has " + audio.channels() + " channels: pick one with column=N");
      }
      NumberGrid.requireCount(audio.frames());
      double[] values = audio.read(hints.column().orElse(1));
      if (values.length < 3) {
        throw new IOException("a table needs at least 3 values");
      }
      return TableCurve.untimed(values, audio.format());
    }
  }

  private static ForeignTable interpret(TableCurve curve, Hints hints) {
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
    return new ForeignTable(kernel, String.join("; ", facts));
  }

  private static double oversampling(TableCurve curve, Hints hints) {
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
