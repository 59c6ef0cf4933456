package dev.bleplab.io.internal.table;

import static dev.bleplab.io.internal.table.OversampledCurve.refusal;
import static dev.bleplab.io.internal.table.OversampledCurve.show;

import dev.bleplab.io.internal.audio.Bytes;
import dev.bleplab.io.internal.table.OversampledCurve.Order;
import dev.bleplab.pulse.Kernel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** A table that another program wrote, with a line that says how it was understood. */
public record ForeignTable(Kernel kernel, String description) {
  /** No usable step climbs this fast or this slowly, in edges per sample. */
  private static final double STEEPEST_STEP = 2.5;

  private static final double GENTLEST_STEP = 0.1;

  /** Finds the order of the values, then which curve they make, then where its edge lies. */
  public static ForeignTable read(Bytes file, Hints hints) throws IOException {
    OversampledCurve curve = TableFile.curve(file, hints);
    boolean startsBeforeEdge = curve.origin().isPresent() || hints.start().orElse(0.0) < 0;
    CurveKind shape = new CurveKind(curve.values(), hints, startsBeforeEdge);
    double oversampling = oversampling(curve, hints);
    OptionalDouble known = curve.origin();
    if (shape.mirrored) {
      known = OptionalDouble.of((shape.values.length - 1) / 2.0);
    } else if (hints.start().isPresent()) {
      known = OptionalDouble.of(-hints.start().get() * oversampling);
    }
    Origin origin =
        new Origin(shape, oversampling, known, curve.order() == Order.REVERSED_PHASE_ROWS);
    double[] values = origin.values;
    double from = 0 - origin.position / oversampling;
    double to = from + (values.length - 1) / oversampling;
    String timing = show(oversampling) + " values per sample";
    if (to - from > Kernel.MAX_TAPS) {
      throw refusal("at %s it spans more than the limit of %s samples", timing, Kernel.MAX_TAPS);
    }
    Kernel kernel = Kernel.ofTable(shape.form, values, oversampling, from);
    if (hints.oversampling().isEmpty()) {
      requireUsable(kernel, timing);
    }
    List<String> facts = new ArrayList<>();
    facts.add(shape.form.name().toLowerCase(Locale.ROOT) + " in " + curve.layout());
    facts.add(timing + " from t = " + show(from) + " to " + show(to));
    facts.addAll(shape.adjustments);
    return new ForeignTable(kernel, String.join("; ", facts));
  }

  private static double oversampling(OversampledCurve curve, Hints hints) {
    if (curve.oversampling().isEmpty()) {
      String unknown =
          "it does not say how many of its %s values make one sample: add oversampling=L";
      return hints.oversampling().orElseThrow(() -> refusal(unknown, curve.values().length));
    }
    double shown = curve.oversampling().getAsDouble();
    double given = hints.oversampling().orElse(shown);
    // Times from -1 to 1 or from 0 to 1 may be shares of the table rather than samples.
    boolean mayBeShares = curve.values().length - 1 <= 2 * shown && curve.order() == Order.IN_TIME;
    if (Math.abs(given / shown - 1) > 1e-6 && !mayBeShares) {
      throw refusal(
          "it has %s values per sample, as %s, not oversampling=%s", shown, curve.layout(), given);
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
      throw refusal(
          "its layout suggests %s, but that makes its step far too %s: add oversampling=L, or column=N if it holds several curves",
          timing, steepest > 1 ? "sharp" : "slow");
    }
  }
}
