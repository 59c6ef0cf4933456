package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.edge.Oversampling;
import dev.bleplab.osc.internal.edge.SmoothKernel;
import dev.bleplab.osc.internal.phase.WaveReader;
import dev.bleplab.osc.internal.wave.Cycles;
import dev.bleplab.osc.internal.wave.Mipmap;
import java.util.List;

/** Chooses the cheapest oversampling, and mipmap, that follow a wave within its {@link Motion}. */
final class Plan {
  /** A wavetable's top harmonics are small, so they may come this much nearer the band. */
  private static final double TABLE_NEARER = 0.08;

  /** Times the root of a chirp, in radians per sample squared: how far its sidebands reach. */
  private static final double SIDEBANDS = 1;

  private static final double TABLE_SIDEBANDS = 0.3;

  /** The series for missing harmonics converges well from this many times the stop band. */
  private static final double CONVERGES = 3;

  /** The share of the oversampled rate at which a fading harmonic is gone. */
  private static final double FADED_AT = 0.66;

  // These three were fitted to the slow reference. Each gives the least square of the factor: for a
  // mipmap's fade, for the roughness of the phase, and for the corners that a position makes.
  private static final double PER_FADE = 170;
  private static final double PER_ROUGHNESS = 1.1e6;
  private static final double PER_TRAVEL = 1e4;

  // Costs, against that of one point: of a point that fades, and of a fine point at a break.
  private static final double FADE_COST = 2.2;
  private static final double BREAK_COST = 8;

  Oversampling rule;

  /** The first wave's harmonics, or null if it is no wavetable. */
  Mipmap mipmap;

  /** Whether each harmonic fades out as it speeds up, so that deep FM can keep them all. */
  boolean fades;

  private final WaveReader wave;
  private final Motion[] motions;
  private final List<Oversampling> rules;
  private final boolean hasTable;
  private final double stopBand;
  private final double slowest;

  /** The motions are the wave's and its factor's. Nothing fits a wave below the slowest speed. */
  Plan(Motion[] motions, SmoothKernel kernel, double slowest) {
    wave = motions[0].wave;
    this.motions = motions;
    this.slowest = slowest;
    hasTable = wave.table != null || (wave.factor != null && wave.factor.table != null);
    stopBand = hasTable ? kernel.tableStopBand : kernel.stopBand;
    rules = hasTable ? kernel.tableRules : kernel.rules;
  }

  boolean isPossible() {
    return !rules.isEmpty();
  }

  /** Returns whether the present choice still follows the wave. */
  boolean holds() {
    return rule != null
        && motions[0].slowest >= slowest
        && (mipmap == null || mipmap.top >= neededMipmap(rule).top)
        && fits(rule, mipmap, fades);
  }

  /** Chooses afresh, and returns whether anything follows the wave. */
  boolean choose(double resetsPerCycle) {
    double breaks = resetsPerCycle * motions[0].fastest;
    for (Motion motion : motions) {
      breaks += motion.wave.pieces.count * motion.fastest;
    }
    double least = motions[0].slowest < slowest ? 0 : Double.POSITIVE_INFINITY;
    rule = null;
    for (int i = 0; i < rules.size() && rules.get(i).grid().points() < least; i++) {
      Oversampling tried = rules.get(i);
      Mipmap needed = wave.table == null ? null : neededMipmap(tried);
      boolean mustFade = !fits(tried, needed, false);
      double cost =
          tried.grid().points() * (mustFade ? FADE_COST : 1)
              + BREAK_COST * (breaks + 1e-4) * tried.sharp().length;
      if (cost < least && (!mustFade || fits(tried, needed, true))) {
        least = cost;
        rule = tried;
        mipmap = needed;
        fades = mustFade;
      }
    }
    return rule != null;
  }

  /** How far a frequency must keep from the kernel's band, for a break not to spread it there. */
  private double clearance(Oversampling tried) {
    return stopBand + tried.spread() - (hasTable ? TABLE_NEARER : 0);
  }

  /**
   * How far a chirp, in cycles per sample squared, takes a frequency: by sidebands, or in a step.
   */
  private double drift(Oversampling tried, double chirp) {
    double sidebands = (hasTable ? TABLE_SIDEBANDS : SIDEBANDS) * Math.sqrt(Cycles.TURN * chirp);
    return Math.max(sidebands, chirp * tried.stepSamples() / 3);
  }

  private Mipmap neededMipmap(Oversampling tried) {
    Motion motion = motions[0];
    Mipmap[] mipmaps = wave.table.mipmaps;
    for (int i = 0; wave.mayDropHarmonics() && i < mipmaps.length; i++) {
      int lacked = mipmaps[i].top + 1;
      if (lacked * motion.slowest - drift(tried, lacked * motion.acceleration)
          >= clearance(tried)) {
        return mipmaps[i];
      }
    }
    return wave.table.all();
  }

  private boolean fits(Oversampling tried, Mipmap first, boolean fading) {
    int points = tried.grid().points();
    double top = 0;
    double chirp = 0;
    double leastSquare = 0;
    for (Motion motion : motions) {
      Mipmap read = mipmapOf(motion.wave, first);
      // A ramp must not climb far within a step, so it counts as a sine of twice its slope.
      double slope = motion.wave.shape.isStraight() ? 2 * motion.wave.pieces.steepest : Cycles.TURN;
      double harmonic = read == null ? slope / Cycles.TURN : read.top;
      top += harmonic * motion.fastest;
      chirp += harmonic * motion.acceleration;
      leastSquare += PER_ROUGHNESS * motion.roughness * (read == null ? slope : read.slope);
      leastSquare += read == null ? 0 : PER_TRAVEL * motion.travel * motion.wave.table.contrast;
    }
    boolean isSmoothEnough = points * points >= leastSquare;
    if (!fading) {
      return isSmoothEnough && top + drift(tried, chirp) + clearance(tried) <= points;
    }
    // A fade starts at a third of the rate, and has only the room from there down to the band.
    double room = Math.max(0, points - 3 * stopBand);
    boolean isSlowEnough =
        wave.mayDropHarmonics()
            && room * room >= PER_FADE * first.fadeDifficulty * motions[0].acceleration;
    // The largest factor takes whatever is left, as cubics would lose harmonics that are heard.
    boolean isLastResort = points == Oversampling.MOST_POINTS && slowest == 0;
    return hasTable
        && ((isSmoothEnough && isSlowEnough) || isLastResort)
        && FADED_AT * points + clearance(tried) <= points
        && FADED_AT * points / 3 >= clearance(tried);
  }

  /** Returns whether the present choice is too slow to keep for longer than need be. */
  boolean isCostly() {
    return rule != null && rule.grid().points() > 32;
  }

  private Mipmap mipmapOf(WaveReader reader, Mipmap first) {
    return reader.table == null ? null : reader.equals(wave) ? first : reader.table.all();
  }

  /** Has the samplers read the chosen harmonics. */
  void apply() {
    // Two wavetables share the room. A step lasts from one point to the next, so the factor
    // cancels.
    double fadedAt = wave.mayDropHarmonics() ? FADED_AT : FADED_AT / 2;
    for (Motion motion : motions) {
      Sampler sampler = motion.sampler;
      sampler.mipmap = mipmapOf(motion.wave, mipmap);
      sampler.fade = fades && sampler.mipmap != null ? 2 * sampler.mipmap.top / fadedAt : 0;
      sampler.step = 1.0 / rule.grid().points();
    }
  }

  /** Returns the mipmap that the fine grid reads at a break, or null if there is no choice. */
  Mipmap fineMipmap(double velocity) {
    if (!wave.mayDropHarmonics()) {
      return null;
    }
    if (fades) {
      return wave.table.upTo(FADED_AT * rule.grid().points() / Math.abs(velocity));
    }
    boolean converges = (mipmap.top + 1) * motions[0].slowest >= CONVERGES * stopBand;
    double room = (rule.fine().points() / 2.0 - clearance(rule)) / Math.abs(velocity);
    return converges || room < mipmap.top ? mipmap : wave.table.upTo(room);
  }
}
