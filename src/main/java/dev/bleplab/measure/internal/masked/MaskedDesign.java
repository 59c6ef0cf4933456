package dev.bleplab.measure.internal.masked;

import dev.bleplab.design.Designs;
import dev.bleplab.design.GainLimit;
import dev.bleplab.measure.internal.hearing.Mask;
import dev.bleplab.measure.internal.hearing.PredictedScan;
import dev.bleplab.measure.internal.hearing.SawLines;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * Designs the pulse with the highest audibility limit. The mask of each pitch puts a ceiling on the
 * gain at each harmonic that folds, so whether a pitch can be reached is a linear programme.
 */
public final class MaskedDesign {
  /** Pitches are tried in steps of the rate over this. */
  private static final int PITCH_STEPS = 8192;

  private static final int TOP_PITCH = PITCH_STEPS / 2;

  /** Below this step the harmonics lie so close that their mask never sets the ceiling. */
  private static final int LOWEST_PITCH = 48;

  private static final int IMAGES = 8;
  private static final int CEILINGS_PER_IMAGE = 512;
  private static final int FLOOR_POINTS = 256;
  private static final int DULLEST_POINTS = 4;
  private static final int BRIGHTNESS_STEPS = 64;
  private static final double BRIGHTENING = 0.92;

  /** Room for the peaks between the frequencies that are held: more, if one gets through. */
  private static final double[] CEILING_SHARES = {0.95, 0.85, 0.6};

  private static final double FLOOR_CLEARANCE = 0.002;
  private static final double HIGHEST_GAIN = Math.pow(10, Designs.DEFAULT_RIPPLE_DB / 20);

  private record Aimed(Kernel kernel, int pitch) {}

  private final int taps;
  private final double rate;
  private final double playbackDbSpl;
  private final double bandEdge;

  /** The floor under the gain is sinc to this power: the B-spline of that many points. */
  private final double dullness;

  /** By pitch step, the greatest gain that each harmonic may have; filled in when first needed. */
  private final double[][] ceilings = new double[TOP_PITCH + 1][];

  private MaskedDesign(int taps, double rate, double playbackDbSpl, double dullness) {
    this.taps = taps;
    this.rate = rate;
    this.playbackDbSpl = playbackDbSpl;
    this.dullness = dullness;
    bandEdge = Band.AUDIO.edge(rate);
  }

  /** Returns the best design. The programme holds only some frequencies, so a scan checks each. */
  public static Kernel best(int taps, double rate, double playbackDbSpl) {
    MaskedDesign design =
        new MaskedDesign(taps, rate, playbackDbSpl, Math.min(taps, DULLEST_POINTS));
    Kernel best = Pulses.bspline(Math.min(taps, DULLEST_POINTS));
    double bestHz = design.limitHz(best);
    for (double share : CEILING_SHARES) {
      Optional<Aimed> found = design.highest(share);
      if (found.isEmpty()) {
        break;
      }
      double reachedHz = design.limitHz(found.get().kernel());
      if (reachedHz >= bestHz) {
        best = found.get().kernel();
        bestHz = reachedHz;
      }
      if (reachedHz >= (found.get().pitch() - 1) * rate / PITCH_STEPS - 1) {
        break;
      }
    }
    return best;
  }

  private double limitHz(Kernel kernel) {
    return new PredictedScan(kernel.at(rate), rate, playbackDbSpl).scan().cleanHz();
  }

  private Optional<Aimed> highest(double share) {
    Optional<Aimed> neverHeard = cleanUpTo(TOP_PITCH, share);
    if (neverHeard.isEmpty()) {
      return last(LOWEST_PITCH, TOP_PITCH, pitch -> cleanUpTo(pitch, share));
    }
    // No pitch is left to win, so the spare taps buy brightness.
    return last(0, BRIGHTNESS_STEPS, step -> brighter(step).cleanUpTo(TOP_PITCH, share))
        .or(() -> neverHeard);
  }

  private MaskedDesign brighter(int steps) {
    return new MaskedDesign(taps, rate, playbackDbSpl, dullness * Math.pow(BRIGHTENING, steps));
  }

  /** Bisects for the last design between the two ends that can be made. */
  private static Optional<Aimed> last(int from, int to, IntFunction<Optional<Aimed>> design) {
    if (to - from <= 1) {
      return Optional.empty();
    }
    int middle = (from + to) / 2;
    Optional<Aimed> found = design.apply(middle);
    return found.isEmpty() ? last(from, middle, design) : last(middle, to, design).or(() -> found);
  }

  private Optional<Aimed> cleanUpTo(int topPitch, double share) {
    GainLimit[] tightest = new GainLimit[(IMAGES + 1) * CEILINGS_PER_IMAGE];
    for (int pitch = LOWEST_PITCH; pitch <= topPitch; pitch++) {
      double[] allowed = ceilings(pitch);
      for (int k = TOP_PITCH / pitch + 1; k < allowed.length; k++) {
        double frequency = (double) k * pitch / PITCH_STEPS;
        int bin = (int) (frequency * CEILINGS_PER_IMAGE);
        double ceiling = Math.min(HIGHEST_GAIN, share * allowed[k]);
        if (tightest[bin] == null || ceiling < tightest[bin].high()) {
          tightest[bin] = new GainLimit(frequency, -ceiling, ceiling);
        }
      }
    }
    List<GainLimit> limits = new ArrayList<>();
    Arrays.stream(tightest).filter(Objects::nonNull).forEach(limits::add);
    for (int i = 1; i <= FLOOR_POINTS; i++) {
      double inBand = bandEdge * i / FLOOR_POINTS;
      double clearance = 1 + FLOOR_CLEARANCE * inBand * inBand;
      limits.add(new GainLimit(inBand, clearance * floor(inBand), HIGHEST_GAIN));
      limits.add(new GainLimit(0.5 * i / FLOOR_POINTS, -HIGHEST_GAIN, HIGHEST_GAIN));
    }
    return Designs.within(taps, limits).map(kernel -> new Aimed(kernel, topPitch));
  }

  private double floor(double frequency) {
    double angle = Math.PI * frequency;
    return frequency > bandEdge ? 0 : Math.pow(Math.sin(angle) / angle, dullness);
  }

  /** The harmonics are taken at the floor: the real ones are no softer, so mask no less. */
  private double[] ceilings(int pitch) {
    if (ceilings[pitch] == null) {
      Folding folding = new Folding(pitch * rate / PITCH_STEPS, rate);
      Mask masking = new Mask(SawLines.harmonics(folding.f0Hz(), rate, this::floor), playbackDbSpl);
      double[] allowed = new double[(int) ((IMAGES + 0.5) * PITCH_STEPS / pitch) + 1];
      for (int k = TOP_PITCH / pitch + 1; k < allowed.length; k++) {
        double mask = SawLines.amplitudeOf(masking.dbSpl(folding.hzOf(k)), playbackDbSpl);
        allowed[k] = mask / SawLines.amplitude(k);
      }
      ceilings[pitch] = allowed;
    }
    return ceilings[pitch];
  }
}
