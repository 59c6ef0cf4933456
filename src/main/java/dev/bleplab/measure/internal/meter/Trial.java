package dev.bleplab.measure.internal.meter;

import dev.bleplab.measure.internal.fit.Skirts;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.lines.Aliases;
import dev.bleplab.measure.internal.lines.Census;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** One fit of an excerpt, with the questions that decide whether to keep it or to free it more. */
final class Trial {
  /** Motion takes no more than 30 dB from true aliases, as their later families escape it. */
  static final double WORTH_HIDING = 1000;

  private static final double FASTEST_VIBRATO_HZ = 12;

  final ToneFit fit;
  final double misfit;

  /** The power of the whole sound. */
  final double power;

  private Trial stiffer;
  private final BiFunction<ToneFit, OptionalDouble, Census> examiner;
  private final OptionalDouble knownRate;
  private Census census;
  private Skirts skirts;
  private Concealed concealed = Concealed.NOTHING;

  Trial(ToneFit fit, BiFunction<ToneFit, OptionalDouble, Census> examiner) {
    this(fit, examiner, null);
  }

  private Trial(ToneFit fit, BiFunction<ToneFit, OptionalDouble, Census> examiner, Trial stiffer) {
    this.fit = fit;
    this.examiner = examiner;
    knownRate = stiffer == null ? OptionalDouble.empty() : stiffer.otherRate();
    misfit = fit.misfit();
    power = stiffer == null ? fit.power() : stiffer.power;
    this.stiffer = stiffer;
  }

  /** The trial of a fit that has more freedom than this one. */
  Trial freed(ToneFit freer) {
    // Settled now, so that no chain of earlier fits stays in memory.
    concealed();
    return new Trial(freer, examiner, this);
  }

  /**
   * A source rate that has been found still holds when a freer fit can no longer see its aliases.
   */
  private OptionalDouble otherRate() {
    Aliases aliases = census().aliases();
    return aliases.rate() != fit.excerpt().rate() && aliases.nearShare() > 0.5
        ? OptionalDouble.of(aliases.rate())
        : knownRate;
  }

  Census census() {
    if (census == null) {
      census = examiner.apply(fit, knownRate);
    }
    return census;
  }

  Skirts skirts() {
    if (skirts == null) {
      skirts = new Skirts(fit, 0);
    }
    return skirts;
  }

  /** What the freedom gained since the stiffest fit may have taken for motion. */
  Concealed concealed() {
    if (stiffer != null) {
      concealed = stiffer.concealed().after(stiffer, this);
      stiffer = null;
    }
    return concealed;
  }

  /** No more can be hidden here than another fit of the same excerpt left in view or hid. */
  void limitBy(Trial rival) {
    if (rival.fit.blindHz() < fit.blindHz()
        && rival.census().aliases().rate() == census().aliases().rate()) {
      concealed = concealed().orLess(rival.concealed().after(rival, this), rival.fit.meanShare());
    }
  }

  /** The share of the spectrum that is clear of harmonics moving at up to a frequency. */
  double coverage(double blindHz) {
    double takenHz = Math.max(2 * blindHz, fit.takenHz());
    return Math.max(0.1, 1 - takenHz * fit.motion().voices() / fit.range(0).meanHz());
  }

  /** The misfit, had the harmonics' own freedom taken none of the noise. */
  double cost() {
    return misfit / coverage(fit.timbreHz());
  }

  /** The cost for choosing among fits. One that hides the first image must do 30 dB better. */
  double price() {
    double share =
        new Visibility(fit, census().aliases().rate()).share(1, 0, fit.excerpt().length());
    // A family that sweeps the spectrum is hidden no more than noise is.
    boolean inView = share >= Math.max(Visibility.LEAST_SHARE, 0.7 * coverage(fit.blindHz()));
    return cost() * (inView || concealed().of(1) < Concealed.HARMLESS ? 1 : WORTH_HIDING);
  }

  /** The share of the sound that is neither harmonics nor aliases. */
  double unexplained() {
    return (1 - census().aliases().nearShare()) * cost() / power;
  }

  /** Whether most of the remainder is aliases that lie where a vibrato's sidebands would. */
  boolean hasSlowAliases() {
    return census().aliases().shareWithin(FASTEST_VIBRATO_HZ) > 0.5;
  }

  /** The share of the remainder that is in skirts up to a width, and is no alias. */
  double skirt(double hz) {
    double share = Math.min(1, fit.motion().voices() * skirts().upTo(hz));
    return Math.max(0, share - census().aliases().shareWithin(hz));
  }

  /** By what factor following the skirts, of up to a width, would lower the cost. */
  double promise(double widestHz) {
    double most = 1;
    for (double hz = widestHz;
        hz > Math.max(fit.timbreHz(), fit.excerpt().binHz() / 2);
        hz /= 1.3) {
      most =
          Math.max(most, coverage(hz) / coverage(fit.timbreHz()) / Math.max(1e-9, 1 - skirt(hz)));
    }
    return most;
  }
}
