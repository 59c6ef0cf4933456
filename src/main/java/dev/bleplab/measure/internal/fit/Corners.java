package dev.bleplab.measure.internal.fit;

import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Fits an envelope that has corners, as an ADSR does. No smooth gain can follow those, so each
 * stage gets a curve of its own, and a corner lies where two of them cross. A jump is not followed:
 * it is a click, and is left to be counted.
 */
public final class Corners {
  /** The gain is read this often, in seconds. */
  private static final double READING_SECONDS = 0.0005;

  /** A smooth fit rings for this long around a corner, so two that are closer pass for one. */
  private static final double RINGING_SECONDS = 0.02;

  /** The remainder peaks within this time of the corner that causes it, or within half a cycle. */
  private static final double DOUBT_SECONDS = 0.002;

  /** At a corner the remainder is at least this many times its median: 10 dB. */
  private static final double PEAK = 10;

  /** Attack, decay, sustain and release, with a hold and a delay. */
  private static final int MOST = 6;

  /** A stage is a line or an exponential, perhaps under a tremolo. */
  private static final double STAGE_HZ = 60;

  private static final int MOST_ROUNDS = 6;

  private final Excerpt excerpt;
  private final int block;
  private int[] corners;

  private Corners(ToneFit smooth) {
    excerpt = smooth.excerpt();
    block = (int) Math.ceil(READING_SECONDS * excerpt.rate());
    corners = peaks(smooth);
  }

  /** Returns the fit with the corners that its remainder shows, if it shows any. */
  public static Optional<ToneFit> of(ToneFit smooth, double phaseHz) {
    Corners search = new Corners(smooth);
    Optional<ToneFit> first = search.fit(smooth, phaseHz);
    // A faint corner shows only once the ringing of the loud ones is gone.
    if (first.isPresent() && search.addPeaksOf(first.get())) {
      return search.fit(first.get(), phaseHz).or(() -> first);
    }
    return first;
  }

  private boolean addPeaksOf(ToneFit fit) {
    double near = RINGING_SECONDS * excerpt.rate() / 2;
    int[] known = corners;
    IntStream more =
        Arrays.stream(peaks(fit))
            .filter(
                peak -> Arrays.stream(known).allMatch(corner -> Math.abs(corner - peak) > near));
    corners = IntStream.concat(Arrays.stream(known), more).sorted().toArray();
    return corners.length > known.length;
  }

  private Optional<ToneFit> fit(ToneFit smooth, double phaseHz) {
    double doubtSeconds = Math.max(DOUBT_SECONDS, 0.5 / smooth.range(0).meanHz());
    int doubt = (int) (doubtSeconds * smooth.excerpt().rate());
    Optional<ToneFit> best = Optional.empty();
    ToneFit fit = smooth;
    for (int round = 0; round < MOST_ROUNDS && corners.length > 0; round++) {
      double[] gain = gain(fit, round < 2 ? doubt >> round : 1, 3 * doubt);
      ToneFit next =
          MotionFit.refine(fit.with(fit.motion().withGain(gain), 6), new Freedom(phaseHz, 0), 1, 6);
      double share = next.misfit() / fit.misfit();
      best = next.misfit() < best.orElse(smooth).misfit() ? Optional.of(next) : best;
      if (round > 0 && share > 0.7) {
        break;
      }
      fit = next;
    }
    return best;
  }

  private int[] peaks(ToneFit fit) {
    double[] left = fit.remainderInBand();
    double[] powers = new double[left.length / block];
    // The sum over a cycle peaks at the corner, whatever the wave's phase is there.
    int half = (int) Math.ceil(excerpt.rate() / fit.range(0).meanHz() / block / 2);
    for (int n = 0; n < powers.length * block; n++) {
      double fade = Math.max(0.2, excerpt.fade()[n]);
      powers[n / block] += left[n] * left[n] * fit.emphasis()[n] / (fade * fade);
    }
    double[] sums = new double[powers.length];
    Arrays.setAll(
        sums,
        b ->
            Arrays.stream(powers, Math.max(0, b - half), Math.min(powers.length, b + half + 1))
                .sum());
    double least = PEAK * Arrays.stream(sums).sorted().skip(sums.length / 2).findFirst().orElse(0);
    int reach = (int) (RINGING_SECONDS * excerpt.rate() / block);
    int margin = excerpt.ramp() / block / 2;
    return IntStream.range(margin, sums.length - margin)
        .filter(b -> sums[b] > least)
        .filter(
            b ->
                Arrays.stream(sums, Math.max(0, b - reach), Math.min(sums.length, b + reach))
                    .allMatch(other -> other <= sums[b]))
        .boxed()
        .sorted(Comparator.comparingDouble(b -> -sums[b]))
        .limit(MOST)
        .mapToInt(b -> b * block + block / 2)
        .sorted()
        .toArray();
  }

  /** Fits each stage without the samples in doubt, and moves the corners by up to a reach. */
  private double[] gain(ToneFit fit, int doubt, int reach) {
    double[] wave = new double[excerpt.length()];
    for (int v = 0; v < fit.motion().voices(); v++) {
      NormalEquations.addScaled(
          wave,
          1,
          fit.model
              .voices
              .get(v)
              .play(Voice.upTo(fit.unknowns[v], fit.range(v).lastInBand(excerpt))));
    }
    while (true) {
      List<double[]> stages = new ArrayList<>();
      for (int i = 0; i <= corners.length; i++) {
        int from = i == 0 ? 0 : corners[i - 1];
        int to = i == corners.length ? wave.length : corners[i];
        stages.add(
            stage(
                fit,
                wave,
                i == 0 ? 0 : from + doubt,
                i == corners.length ? to : to - doubt,
                doubt + reach));
      }
      int[] crossings =
          IntStream.range(0, corners.length)
              .map(i -> crossing(stages.get(i), stages.get(i + 1), corners[i], reach))
              .toArray();
      int[] kept =
          IntStream.range(0, corners.length)
              .filter(i -> crossings[i] > (i == 0 ? 0 : Math.max(0, crossings[i - 1])))
              .map(i -> crossings[i])
              .toArray();
      boolean all = kept.length == corners.length;
      corners = kept;
      if (all) {
        double[] gain = stages.get(0);
        for (int i = 0; i < corners.length; i++) {
          System.arraycopy(
              stages.get(i + 1), corners[i], gain, corners[i], gain.length - corners[i]);
        }
        return gain;
      }
    }
  }

  /** The gain's curve from one sample up to another, carried on for a margin past both. */
  private double[] stage(ToneFit fit, double[] wave, int from, int to, int margin) {
    double[] old = fit.motion().gain();
    int start = Math.max(0, from - margin);
    int length = Math.min(old.length, to + margin) - start;
    int count = Math.max(0, (to - from) / block);
    if (count < 4) {
      return old.clone();
    }
    double[][] columns = new double[3][count];
    double[] counted =
        Taper.times(
            Arrays.copyOfRange(wave, from, to), Arrays.copyOfRange(fit.emphasis(), from, to));
    for (int n = from; n < to; n++) {
      int b = (int) ((long) (n - from) * count / (to - from));
      double mass = counted[n - from] * wave[n] * excerpt.fade()[n] + Double.MIN_NORMAL;
      columns[0][b] += mass * (n - start);
      columns[1][b] += mass * old[n] + counted[n - from] * fit.residualInBand[n];
      columns[2][b] += mass;
    }
    Arrays.setAll(columns[0], b -> columns[0][b] / columns[2][b]);
    Arrays.setAll(columns[1], b -> columns[1][b] / columns[2][b]);
    Points readings = new Points(columns[0], columns[1], columns[2]);
    double[] curve = new double[old.length];
    System.arraycopy(
        readings.smoothed(readings.simplest(length, 2, STAGE_HZ / excerpt.rate())),
        0,
        curve,
        start,
        length);
    return curve;
  }

  /** The first sample after two curves cross or touch, nearest to a guess; or −1 if they do not. */
  private static int crossing(double[] before, double[] after, int guess, int reach) {
    for (int step = 0; step < 2 * (reach - 1); step++) {
      int n = guess + (step % 2 == 0 ? step / 2 : -(step + 1) / 2);
      if (n > 0
          && n < before.length
          && (before[n] - after[n]) * (before[n - 1] - after[n - 1]) <= 0) {
        return n;
      }
    }
    return touch(
        before, after, Math.max(0, guess - reach + 1), Math.min(before.length, guess + reach) - 1);
  }

  /** A stage that eases in leaves the last one at a tangent. */
  private static int touch(double[] before, double[] after, int first, int last) {
    IntToDoubleFunction gap = n -> Math.abs(before[n] - after[n]);
    int nearest =
        IntStream.rangeClosed(first, last)
            .boxed()
            .min(Comparator.comparingDouble(gap::applyAsDouble))
            .orElseThrow();
    return 2 * gap.applyAsDouble(nearest)
            < Math.max(gap.applyAsDouble(first), gap.applyAsDouble(last))
        ? nearest
        : -1;
  }
}
