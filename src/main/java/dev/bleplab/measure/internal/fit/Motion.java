package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** What all the harmonics of a tone do together: their phases, and one gain. Immutable. */
public final class Motion {
  /** Each voice's phase in cycles, or those of the two edges of one pulse wave. */
  final List<Curve> phases;

  final Curve gain;
  final boolean pulse;

  /** Values at each sample: a curve of a spline, times an exponential that decays at a rate. */
  @SuppressWarnings("ArrayRecordComponent")
  record Curve(double[] values, Spline spline, double decay) {
    Curve(double[] values, Spline spline) {
      this(values, spline, 0);
    }

    /** Some values, each multiplied by the exponential to a power. */
    double[] decayed(double[] others, int power) {
      double[] product = decay == 0 ? others : new double[others.length];
      for (int n = 0; n < product.length && decay != 0; n++) {
        product[n] = others[n] * Math.exp(power * decay * n);
      }
      return product;
    }
  }

  Motion(List<Curve> phases, Curve gain, boolean pulse) {
    this.phases = phases;
    this.gain = gain;
    this.pulse = pulse;
  }

  /** Returns voices that hold their pitches and their level. */
  public static Motion steady(Excerpt excerpt, List<Double> pitches) {
    Spline constant = new Spline(excerpt.length(), 1, List.of());
    return new Motion(List.of(), new Curve(constant.curve(new double[] {1}), constant), false)
        .withVoices(excerpt, pitches);
  }

  /**
   * Returns this level motion with the exponential decay that the excerpt's level shows, if it
   * shows one. From a level start, a fit would not find its way down to the quiet end.
   */
  public Motion decaying(Excerpt excerpt) {
    int length = excerpt.length();
    SimpleRegression logs = new SimpleRegression();
    for (int from = 0, block = length / 8; from + block <= length; from += block) {
      logs.addData(from, Math.log(StatUtils.variance(excerpt.samples(), from, block)) / 2);
    }
    double slope = logs.getSlope();
    Curve level = new Curve(gain.values, gain.spline.with(2, List.of()), slope);
    return slope * length < -2 && logs.getRSquare() > 0.9
        ? new Motion(phases, new Curve(level.decayed(level.values, 1), level.spline, slope), pulse)
        : this;
  }

  /** Returns this gain, with one voice whose phase is the simplest curve through readings. */
  public Motion through(Points phase, double cutoff) {
    // A tracker is good to about a ten-thousandth of a cycle.
    double floor = 1e-8 * StatUtils.sum(phase.weights());
    Spline spline = phase.simplest(gain.values.length, 2, cutoff, List.of(), floor);
    return new Motion(List.of(new Curve(phase.smoothed(spline), spline)), gain, false);
  }

  /** The pulse wave that this voice makes, less itself at another's phase. */
  Motion less(Motion other) {
    return new Motion(List.of(phases.get(0), other.phases.get(0)), gain, true);
  }

  /** Returns this pulse wave as one voice, whose phase is that of the pulse's middle. */
  public Motion merged() {
    double[] middle = new double[gain.values.length];
    phases.forEach(edge -> Taper.add(middle, 0.5, edge.values));
    Spline freest =
        phases.stream().map(Curve::spline).max(Comparator.comparingInt(Spline::size)).orElseThrow();
    return new Motion(List.of(new Curve(middle, freest)), gain, false);
  }

  /** Returns this gain, with steady voices at other pitches. */
  public Motion withVoices(Excerpt excerpt, List<Double> pitches) {
    Spline line = new Spline(excerpt.length(), 2, List.of());
    double half = excerpt.length() / excerpt.rate() / 2;
    return new Motion(
        pitches.stream()
            .map(hz -> new Curve(line.curve(new double[] {-hz * half, hz * half}), line))
            .toList(),
        gain,
        false);
  }

  /**
   * Says whether each phase keeps near a voice's pitch: by half in the mean, and by a factor of 3
   * throughout. One that has lost the tone may run backwards, and no fit is made with it.
   */
  public boolean isNear(Excerpt excerpt, List<Double> pitches) {
    for (int v = 0; v < phases.size(); v++) {
      PitchRange range = PitchRange.of(excerpt, this, v);
      double hz = pitches.get(pulse ? 0 : v);
      if (!(Math.abs(range.meanHz() - hz) < hz / 2
          && range.lowHz() > hz / 3
          && range.highHz() < 3 * hz)) {
        return false;
      }
    }
    return Arrays.stream(gain.values).allMatch(Double::isFinite);
  }

  /** Returns where the gain turns its corners, or failing that the phase. */
  public List<Integer> corners() {
    return (gain.spline.corners.isEmpty() ? phases.get(0) : gain).spline.corners;
  }

  /** Returns the number of voices. */
  public int voices() {
    return pulse ? 1 : phases.size();
  }

  /** Says whether the voice is a pulse wave whose edges move apart. */
  public boolean isPulse() {
    return pulse;
  }

  /** Returns a voice's phase in cycles at each sample. */
  public double[] phase(int voice) {
    return phases.get(voice).values;
  }

  /** Returns the gain at each sample. */
  public double[] gain() {
    return gain.values;
  }

  /** Says whether every phase is a straight line. */
  public boolean isStraight() {
    return phases.stream().allMatch(phase -> phase.spline.size() <= 2);
  }

  /** Says whether the level holds too. */
  public boolean isSteady() {
    return isStraight() && gain.spline.size() == 1 && gain.decay == 0;
  }

  /** Returns a voice's mean pitch, in cycles a sample, from one sample up to another. */
  public double increment(int voice, int from, int to) {
    double[] phase = phase(voice);
    int last = Math.min(phase.length - 1, Math.max(from + 1, to));
    int first = Math.max(0, Math.min(from, last - 1));
    return (phase[last] - phase[first]) / (last - first);
  }

  /** The power that harmonic k has at a sample, over that of the wave which a pulse is made of. */
  double pulsePower(int k, int sample) {
    return pulse ? 2 - 2 * Math.cos(2 * Math.PI * k * (phase(0)[sample] - phase(1)[sample])) : 1;
  }
}
