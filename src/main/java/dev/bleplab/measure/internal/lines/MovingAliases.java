package dev.bleplab.measure.internal.lines;

import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.fit.ToneFit;
import dev.bleplab.measure.internal.fit.Wavetable;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Finds the aliases of a tone that moves. They are smeared in the plain spectrum, but each is still
 * a multiple of the tone's own phase, so the remainder is correlated with those, frame by frame.
 */
final class MovingAliases {
  /** An error in the phase grows with the harmonic, and hides the images beyond these. */
  private static final int IMAGES = 4;

  /** The length of a frame in which aliases may change, and the least number of cycles in one. */
  private static final double FRAME_SECONDS = 0.15;

  private static final double FEWEST_CYCLES = 16;

  /** An alias keeps its level while the pitch stays within this ratio. */
  private static final double NARROW = 1.02;

  /**
   * In a frame that sweeps further than this, the top aliases leave the band and lose their lines.
   */
  private static final double WIDE = 1.06;

  /**
   * The background is read this many bins to each side of a place, clear of a Hann window's lobe.
   */
  private static final int ASIDE_BINS = 3;

  /** A place holds a line if it has this many times the background of itself and its neighbours. */
  private static final double STANDS = 4;

  private static final int NEIGHBOURS = 2;

  /** Noise does that at one place in twenty, and what is left of a motion at up to one in six. */
  private static final double CHANCE = 0.17;

  /** Noise is this many times the mean of two neighbours once in 400 tries. */
  private static final double LUCKY_PEAK = 40;

  private final ToneFit fit;
  private final Excerpt excerpt;
  private final double rate;
  private final List<Sighting> frames = new ArrayList<>();
  private final List<List<List<Line>>> found = new ArrayList<>();
  private final double[][] contrast = new double[IMAGES + 1][2];
  private final int[] hits = new int[IMAGES + 1];
  private final int[] places = new int[IMAGES + 1];

  private MovingAliases(ToneFit fit, double rate) {
    this.fit = fit;
    excerpt = fit.excerpt();
    this.rate = rate;
  }

  /** Looks for the aliases that folded at a rate. */
  static Aliases in(ToneFit fit, double rate) {
    MovingAliases search = new MovingAliases(fit, rate);
    int length = search.frameLength();
    int total = fit.excerpt().length();
    int hops = (int) Math.ceil(2.0 * (total - length) / length);
    double[] window = Taper.hann(length);
    for (int hop = 0; hop <= hops; hop++) {
      search.read((int) ((long) (total - length) * hop / Math.max(1, hops)), window);
    }
    return search.tested();
  }

  /** Says whether the middle of the tone shows aliases that folded at a rate. */
  static boolean showAt(ToneFit fit, double rate) {
    MovingAliases search = new MovingAliases(fit, rate);
    int length = search.frameLength();
    search.read((fit.excerpt().length() - length) / 2, Taper.hann(length));
    return search.tested().share() > 0.25;
  }

  private int frameLength() {
    double glideSeconds = Math.log(WIDE) / Math.log(fit.range(0).ratio() + 1e-9) / excerpt.binHz();
    double seconds =
        Math.max(Math.min(FRAME_SECONDS, glideSeconds), FEWEST_CYCLES / fit.range(0).lowHz());
    // A long frame tells aliases from the sidebands that hum gives an analog tone.
    boolean still = fit.range(0).ratio() < NARROW && fit.timbreHz() == 0;
    return (int) Math.min(excerpt.length(), (still ? 8 : 1) * seconds * excerpt.rate());
  }

  private void read(int from, double[] window) {
    int length = window.length;
    double[] values = new double[length];
    double sum = 0;
    double squares = 0;
    double power = 0;
    for (int i = 0; i < length; i++) {
      double weight = window[i] * excerpt.fade()[from + i];
      values[i] = window[i] * fit.remainderInBand()[from + i];
      sum += weight;
      squares += weight * weight;
      power += values[i] * values[i];
    }
    int start = from + length / 4;
    int end = from + 3 * length / 4;
    List<List<Line>> byImage = new ArrayList<>();
    Folding folding = new Folding(fit.pitchHz(0, start, end), rate);
    double[] pitches = pitches(start, end);
    int last = (int) ((IMAGES + 1) * rate / folding.f0Hz()) + 2;
    double[][] shared = null;
    for (int image = 1; image <= IMAGES; image++) {
      // At the file's own rate, turning down by a multiple of it changes nothing.
      if (shared == null || rate != excerpt.rate()) {
        shared = powers(values, from, image * rate / excerpt.rate(), last, 2 / (sum * sum));
      }
      byImage.add(family(shared, folding, image, pitches));
    }
    found.add(byImage);
    frames.add(
        new Sighting(from + length / 2, fit.harmonics(start, end), List.of(), power / squares));
  }

  /** The pitch in each eighth of a frame. */
  private double[] pitches(int from, int to) {
    double[] hz = new double[8];
    Arrays.setAll(
        hz,
        part -> fit.pitchHz(0, from + part * (to - from) / 8, from + (part + 1) * (to - from) / 8));
    return hz;
  }

  /**
   * The share of an alias's power that the band's filter leaves, unless it leaves too little to go
   * by.
   */
  private double kept(int k, double[] pitches) {
    double gain =
        Arrays.stream(pitches)
            .map(hz -> excerpt.band().gain(new Folding(hz, rate).hzOf(k), excerpt.rate()))
            .average()
            .orElseThrow();
    return gain > 0.5 ? gain * gain : 1;
  }

  /** The power at each harmonic of the phase less a carrier, and the mean to either side. */
  private double[][] powers(double[] values, int from, double carrier, int last, double scale) {
    double[] cos = new double[values.length];
    double[] sin = new double[values.length];
    double turn = 2 * Math.PI * ASIDE_BINS / values.length;
    double stepCos = Math.cos(turn);
    double stepSin = Math.sin(turn);
    double re = 1;
    double im = 0;
    for (int i = 0; i < values.length; i++) {
      cos[i] = values[i] * re;
      sin[i] = values[i] * im;
      double next = re * stepCos - im * stepSin;
      im = re * stepSin + im * stepCos;
      re = next;
    }
    double[][] powers = {powers(values, from, carrier, last), powers(cos, from, carrier, last)};
    double[] other = powers(sin, from, carrier, last);
    for (int k = 1; k <= last; k++) {
      powers[0][k] *= scale;
      powers[1][k] = scale * (powers[1][k] + other[k]);
    }
    return powers;
  }

  private double[] powers(double[] values, int from, double carrier, int last) {
    double[] phase = fit.motion().phase(0);
    double[] re = values;
    double[] ofIm = new double[2 * last];
    if (carrier != Math.rint(carrier)) {
      re = new double[values.length];
      double[] im = new double[values.length];
      for (int i = 0; i < values.length; i++) {
        double angle = 2 * Math.PI * (carrier * i - Math.rint(carrier * i));
        re[i] = values[i] * Math.cos(angle);
        im[i] = values[i] * Math.sin(angle);
      }
      ofIm = Wavetable.correlate(im, phase, from, 1, last);
    }
    double[] ofRe = Wavetable.correlate(re, phase, from, 1, last);
    double[] powers = new double[last + 1];
    for (int k = 1; k <= last; k++) {
      double a = ofRe[2 * k - 2] + ofIm[2 * k - 1];
      double b = ofIm[2 * k - 2] - ofRe[2 * k - 1];
      powers[k] = a * a + b * b;
    }
    return powers;
  }

  private List<Line> family(double[][] powers, Folding folding, int image, double[] pitches) {
    double swing = StatUtils.max(pitches) / StatUtils.min(pitches) - 1;
    Suspect suspect = new Suspect(folding, image * rate / folding.f0Hz(), image, image);
    // What a fit leaves of the tone's motion is piled up just beyond what it can follow.
    double clearHz = 1.5 * fit.blindHz() + ASIDE_BINS * excerpt.rate() / frameLength();
    boolean telling = folding.offsetHz(image) + swing * image * rate / 2 > clearHz;
    List<Line> lines = new ArrayList<>();
    for (int k = suspect.firstHarmonic(); k <= suspect.lastHarmonic(); k++) {
      double hz = folding.hzOf(k);
      if (hz < excerpt.band().highHz() + swing * k * folding.f0Hz() / 2) {
        double background = 0;
        for (int j = k - NEIGHBOURS; j <= k + NEIGHBOURS; j++) {
          background +=
              powers[1][Math.max(1, Math.min(powers[1].length - 1, j))] / (2 * NEIGHBOURS + 1);
        }
        // Levels climb steeply towards the band's top, where neighbours say little.
        background = (background + powers[1][k]) / 2;
        places[image] += telling ? 1 : 0;
        hits[image] += telling && powers[0][k] > STANDS * background ? 1 : 0;
        contrast[image][0] += telling ? powers[0][k] : 0;
        contrast[image][1] += telling ? powers[1][k] : 0;
        double power = powers[0][k] - powers[1][k] / 2;
        lines.add(
            new Line(
                k,
                Math.min(hz, excerpt.band().highHz()),
                swing < NARROW - 1 ? power / kept(k, pitches) : power));
      }
    }
    return lines;
  }

  /**
   * Jitter is the same at every harmonic, so one lucky peak of it fills all of a family's places in
   * a frame. A family must be more than a peak could be in so many frames, or much of the
   * remainder.
   */
  private boolean isNoJitter(int image) {
    double remainder = frames.stream().mapToDouble(Sighting::remainder).sum();
    double lines = contrast[image][0];
    double background = contrast[image][1];
    return lines > (1 + LUCKY_PEAK / Math.pow(frames.size(), 0.75)) * background
        || lines - background > remainder / 5;
  }

  private Aliases tested() {
    List<Integer> images = new ArrayList<>();
    for (int image = 1; image <= IMAGES; image++) {
      if (Significance.holds(hits[image], places[image], CHANCE, image, false)
          && isNoJitter(image)) {
        images.add(image);
      }
    }
    double[] powers = new double[IMAGES + 1];
    double remainder = Double.MIN_NORMAL;
    List<Sighting> sightings = new ArrayList<>();
    for (int f = 0; f < frames.size(); f++) {
      List<Line> lines = new ArrayList<>();
      for (int image : images) {
        List<Line> family =
            found.get(f).get(image - 1).stream().filter(line -> line.power() > 0).toList();
        powers[image] += Line.power(family);
        lines.addAll(family);
      }
      Sighting frame = frames.get(f);
      remainder += frame.remainder();
      sightings.add(new Sighting(frame.sample(), frame.harmonics(), lines, frame.remainder()));
    }
    List<Family> families = new ArrayList<>();
    for (int image : images) {
      double offsetHz = Offsets.of(fit, 0, image, rate).meanHz();
      families.add(new Family(image, offsetHz, powers[image] / remainder));
    }
    return new Aliases(families, sightings, rate);
  }
}
