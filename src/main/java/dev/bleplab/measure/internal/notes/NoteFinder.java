package dev.bleplab.measure.internal.notes;

import dev.bleplab.measure.internal.lines.Hum;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.pitch.PitchFinder;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Cuts a recording into the sounds that rise above its floor, each of which should be a note. */
public final class NoteFinder {
  /** Sound 140 dB below the loudest is silence, however finely it was stored. */
  static final double SILENT = 1e-7;

  /** Dither swings over this many steps. */
  private static final double DITHER_STEPS = 2;

  /** A background is at least 25 dB below the loudest sound. */
  private static final double BACKGROUND = 0.056;

  /** Noise swings up to twice as far in one stretch as in its quietest. */
  private static final double ABOVE_BACKGROUND = 2;

  private final Samples samples;
  private final Levels levels;
  private final double floor;
  private final double threshold;
  private final Span quietest;

  /** Reads a range of samples once. The step is what they are known to be rounded to, or 0. */
  public NoteFinder(Samples samples, Span range, double sampleStep) {
    this.samples = samples;
    levels = new Levels(samples, range, sampleStep);
    // A naive square's two levels fit any grid, so rounding never silences the loudest sound.
    floor =
        Math.max(SILENT * levels.loudest, Math.min(DITHER_STEPS * levels.step, levels.loudest / 2));
    quietest = levels.quietest();
    double swing = levels.swing(quietest);
    boolean background = swing > floor && swing < BACKGROUND * levels.loudest && !isNote(quietest);
    threshold = background ? ABOVE_BACKGROUND * swing : floor;
  }

  /** A vibrato smears a long view, and a short one cannot tell a low note from hum or rumble. */
  private boolean isNote(Span span) {
    Span brief = new Span(span.from(), span.from() + samples.count(0.03)).within(span);
    return strongestLine(span).anyMatch(hz -> !Hum.couldStartAt(hz))
        || strongestLine(brief).anyMatch(hz -> hz > 500);
  }

  private DoubleStream strongestLine(Span span) {
    return PitchFinder.strongestLine(samples.read(span), samples.rate()).stream();
  }

  /** Returns the sounds, in order. */
  public List<Span> sounds() {
    return levels.sounds(threshold);
  }

  /** Returns the sounds, cut again wherever one note gives way to another. */
  List<Span> notes() {
    return sounds().stream().flatMap(sound -> Changes.notes(samples, sound).stream()).toList();
  }

  /** A stretch of what lies between the sounds, if that is more than rounding. */
  Optional<Span> background() {
    return threshold > floor ? Optional.of(quietest) : Optional.empty();
  }

  /** The power of a sound that just reaches the floor. */
  double floorPower() {
    return floor * floor / 8;
  }
}
