package dev.bleplab.osc.internal.render;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;

import dev.bleplab.osc.internal.edge.EdgeBuffer;
import dev.bleplab.osc.internal.edge.Oversampling;
import dev.bleplab.osc.internal.phase.Clock;
import dev.bleplab.osc.internal.phase.PhaseTrack;
import dev.bleplab.osc.internal.phase.SyncedPhases;
import dev.bleplab.osc.internal.phase.WaveReader;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Writes any wave or product whose controls are smooth enough: it takes the wave at a few evenly
 * spaced points a sample, filters those a block at a time, and corrects the sum at each edge.
 */
final class Oversampler implements Writer {
  /** After so many chunks it chooses afresh, in case the wave has grown easier. */
  private static final int REVIEW = 8;

  final WaveReader wave;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final Sampler sampler;
  private final Motion[] motions;
  private final Plan plan;
  private final Segment segment;
  private final EndCorrection correction;

  /** The rule by which the wave so far was summed, or null if its end has been corrected. */
  private Oversampling open;

  private PhaseTrack track;
  private int chunks;
  private int start;
  private int filled;
  private int knownTo;

  /** It does not take a wave that is slower than {@code slowest} cycles a sample. */
  Oversampler(
      WaveReader wave,
      SyncedPhases phases,
      EdgeBuffer buffer,
      MissingHarmonics missing,
      double slowest) {
    this.wave = wave;
    this.phases = phases;
    this.buffer = buffer;
    sampler = new Sampler(wave);
    motions =
        Stream.iterate(sampler, Objects::nonNull, it -> it.factor)
            .map(Motion::new)
            .toArray(Motion[]::new);
    plan = new Plan(motions, buffer.pulse.kernel, slowest);
    segment = new Segment(wave);
    correction = new EndCorrection(buffer, sampler, missing);
  }

  /** Returns whether it could write this kind of wave, if the controls were smooth. */
  boolean isPossible() {
    for (Motion motion : motions) {
      if (motion.wave.shape.isStraight() && !motion.wave.followsTrack()) {
        return false;
      }
    }
    // An observer is owed the jumps at each edge, and a reversal would change a shifted track.
    return plan.isPossible()
        && buffer.observer == null
        && buffer.biasPerClimb * wave.climb() == 0
        && (wave.phase.track instanceof Clock || !phases.rule.reverses());
  }

  /** Makes a plan for the wave that has just started, and returns whether there is one. */
  boolean canStart(int now) {
    if (!isPossible()) {
      return false;
    }
    if (!wave.phase.track.equals(track)) {
      track = wave.phase.track;
      forget();
    }
    boolean isDue = now == 0 && (++chunks % REVIEW == 0 || plan.isCostly());
    include(now);
    if (!isDue && plan.holds()) {
      return true;
    }
    // The bounds so far may rule out every plan, and they must not outlast a review.
    boolean found = plan.choose(resetsPerCycle());
    if (isDue || !found) {
      forget();
      include(now);
    }
    return found || plan.choose(resetsPerCycle());
  }

  private double resetsPerCycle() {
    return phases.mayReset() ? 0.5 : 0;
  }

  private void forget() {
    for (Motion motion : motions) {
      motion.forget();
    }
  }

  private void include(int interval) {
    for (Motion motion : motions) {
      motion.sampler.extend(interval, interval + 1);
      motion.include(interval, phases.controls.pitch.hasKink());
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void start(int now) {
    start = now;
    filled = now;
    if (open == plan.rule && sampler.mipmap == plan.mipmap && (sampler.fade != 0) == plan.fades) {
      return;
    }
    correctEnd(now);
    buffer.fallSilent(now);
    open = plan.rule;
    plan.apply();
    read(now, 0);
    correction.begin(open, now - 1, 1);
    correction.add(segment, 1, 1);
    correction.write();
  }

  @Override
  public int extend(int from, int to) {
    for (Motion motion : motions) {
      motion.sampler.extend(from, to);
    }
    knownTo = Math.max(from, start + 1);
    while (true) {
      int end = to;
      for (Motion motion : motions) {
        end = motion.firstOutside(knownTo, end);
      }
      knownTo = end;
      if (knownTo == to) {
        return to;
      }
      include(knownTo);
      if (!plan.holds()) {
        return knownTo;
      }
      knownTo++;
    }
  }

  @Override
  public void writeTo(double time) {
    int end = Math.min(knownTo, (int) time + 1);
    sampler.fill(filled, end);
    filled = end;
    if (time < knownTo) {
      read((int) time, time - (int) time);
    }
  }

  private void read(int interval, double time) {
    segment.read(interval);
    segment.mipmap = plan.fineMipmap(segment.phase.slope(time));
  }

  @Override
  public void turn(double time) {
    int interval = (int) time;
    correction.begin(open, interval, time - interval);
    correction.add(segment, 0, -1);
    segment.read(interval);
    correction.add(segment, 0, 1);
    correction.write();
  }

  @Override
  public void finish(int from, int to) {
    Arrays.fill(buffer.naive, from + buffer.latency, to + buffer.latency, 0);
    Oversampling.Grid grid = open.grid();
    for (int point = 0; point < grid.points(); point++) {
      sampler.sample(from, to, (double) point / grid.points());
      buffer.addFiltered(from + 1, to + 1, grid.filters()[point], sampler.values, from + LOOKAHEAD);
    }
  }

  @Override
  public void stop(int now) {
    read(now - 1, 1);
  }

  @Override
  public void close(int now) {
    correctEnd(now);
    clear();
  }

  private void correctEnd(int now) {
    if (open != null) {
      correction.begin(open, now - 1, 1);
      correction.add(segment, 0, -1);
      correction.write();
    }
  }

  /** Forgets all that was played. */
  void clear() {
    open = null;
    plan.rule = null;
    chunks = 0;
    forget();
  }
}
