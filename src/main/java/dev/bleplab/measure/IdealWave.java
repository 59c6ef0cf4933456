package dev.bleplab.measure;

import dev.bleplab.measure.internal.meter.Moment;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.osc.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * The analog wave that a note is meant to be. The two may count from different pitches: under sync
 * at a whole ratio, the wave repeats at the slave's.
 *
 * @param rendered whether the note was rendered from this very wave, at its pitch and level
 */
record IdealWave(AnalogSpectrum series, boolean rendered, boolean pitchWasNamed) {
  /** A harmonic this far below the wave's strongest, 120 dB, is absent from it. */
  private static final double ABSENT = 1e-6;

  /** Enough harmonics to find any wave's strongest, and the spacing of those that it has. */
  private static final int FIRST_FEW = 128;

  static Optional<IdealWave> of(MeterOptions options, Signal signal) {
    return options
        .ideal()
        .or(signal::tone)
        .flatMap(tone -> AnalogSpectrum.of(tone, signal.rate()))
        .map(
            series -> new IdealWave(series, options.ideal().isEmpty(), options.f0Hz().isPresent()));
  }

  /** The worst droop at any of the moments. */
  Optional<Droop> droop(List<Moment> moments) {
    return moments.stream()
        .flatMap(moment -> droopOf(moment.firstVoice()).stream())
        .max(Comparator.comparingDouble(droop -> Math.abs(droop.worstDb())));
  }

  private Optional<Droop> droopOf(List<Line> harmonics) {
    int stride = stride(harmonics);
    if (stride == 0) {
      return Optional.empty();
    }
    Line anchor =
        harmonics.stream()
            .max(
                Comparator.comparingDouble(line -> series.amplitude((long) line.number() * stride)))
            .orElseThrow();
    double expected = series.amplitude((long) anchor.number() * stride);
    if (!rendered && (expected < 1e-9 || anchor.power() == 0)) {
      return Optional.empty();
    }
    double gain = rendered ? 1 : expected / anchor.amplitude();
    int first = harmonics.get(0).number();
    Droop droop =
        Droop.of(
            series,
            first * stride,
            (first + harmonics.size() - 1) * stride,
            k -> k % stride == 0 ? gain * harmonics.get(k / stride - first).amplitude() : 0);
    double f0Hz = anchor.hz() / anchor.number();
    return Optional.of(new Droop(droop.worstDb(), droop.worstHz() / series.f0Hz() / stride * f0Hz));
  }

  /** How many of the wave's harmonics go to one of the note's, or 0 if they do not line up. */
  private int stride(List<Line> harmonics) {
    if (harmonics.isEmpty()) {
      return 0;
    }
    if (rendered) {
      double ratio = harmonics.get(0).hz() / harmonics.get(0).number() / series.f0Hz();
      return ratio > 0.5 && Math.abs(ratio / Math.rint(ratio) - 1) < 1e-3
          ? (int) Math.rint(ratio)
          : 0;
    }
    return pitchWasNamed
        ? 1
        : IntStream.rangeClosed(1, FIRST_FEW)
            .filter(k -> series.amplitude(k) > ABSENT)
            .reduce(ArithmeticUtils::gcd)
            .orElse(1);
  }

  /** The harmonics of a moment that this wave lacks. */
  List<Line> unwanted(Moment moment) {
    List<Line> harmonics = moment.firstVoice();
    int stride = stride(harmonics);
    double strongest =
        IntStream.rangeClosed(1, FIRST_FEW).mapToDouble(series::amplitude).max().orElseThrow();
    return harmonics.stream()
        .filter(
            line ->
                stride > 0
                    && series.amplitude((long) line.number() * stride)
                        < ABSENT * strongest / line.number())
        .toList();
  }

  /** Their power against that of the other harmonics. */
  double distortion(List<Moment> moments) {
    double loudest = moments.stream().mapToDouble(Moment::power).max().orElse(0);
    // In a moment that has faded by 20 dB, noise would pass for harmonics.
    return moments.stream()
        .filter(moment -> 100 * moment.power() >= loudest)
        .mapToDouble(this::distortionOf)
        .max()
        .orElse(0);
  }

  private double distortionOf(Moment moment) {
    double unwanted = Line.power(unwanted(moment));
    return unwanted
        / Math.max(
            Line.power(moment.firstVoice()) - unwanted, 1e-16 * unwanted + Double.MIN_NORMAL);
  }
}
