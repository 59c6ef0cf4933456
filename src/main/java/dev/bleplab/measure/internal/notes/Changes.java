package dev.bleplab.measure.internal.notes;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.internal.math.Vectors;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.internal.spectrum.Taper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Cuts an unbroken sound where one note gives way to another: where its spectrum changes at once,
 * and stays changed. A glide or a vibrato changes it all the time, and a glitch only for a moment,
 * so neither is a cut, and what is wrong with a note cannot hide in the edges of two.
 */
final class Changes {
  /** A frame holds a cycle of the lowest piano key. */
  private static final double FRAME_SECONDS = 0.04;

  private static final int HOPS_PER_FRAME = 4;

  /** Frames this many hops to each side of a time meet at it. */
  private static final int NEAR = HOPS_PER_FRAME / 2;

  /** Frames this many hops to each side are clear of anything that disturbs those. */
  private static final int FAR = HOPS_PER_FRAME + 1;

  /** A semitone's step moves a short frame's spectrum by this much, even in the bass. */
  private static final double FAINT_CHANGE = 0.005;

  /** Another note is at least this far off: an octave is 0.5, and a saw turning square 0.13. */
  private static final double OTHER_NOTE = 0.2;

  /**
   * A long view parts low notes and spans a vibrato. Short ones fit brief notes, but see a swing of
   * vibrato as a change 14 times that within its turns, so they ask for more.
   */
  private static final List<View> VIEWS =
      List.of(new View(0.2, 4), new View(0.1, 40), new View(0.04, 40));

  private static final int HOPS_AT_ONCE = 256;

  private final Samples samples;
  private final Span sound;
  private final double[] window;
  private final int hop;

  /** The change across a cut must be {@code contrast} times that on either side of it. */
  private record View(double seconds, double contrast) {}

  private Changes(Samples samples, Span sound) {
    this.samples = samples;
    this.sound = sound;
    window = Taper.hann(Plans.sizeFor(Math.max(256, samples.count(FRAME_SECONDS))));
    hop = window.length / HOPS_PER_FRAME;
  }

  static List<Span> notes(Samples samples, Span sound) {
    return new Changes(samples, sound).cut();
  }

  private List<Span> cut() {
    int frames = (int) Math.max(0, Math.floorDiv(sound.length() - window.length, hop) + 1);
    double[] near = new double[frames];
    double[] far = new double[frames];
    compare(near, far);
    List<Span> notes = new ArrayList<>();
    long start = sound.from();
    for (int f = FAR; f < frames - FAR; f++) {
      double change = Math.min(near[f], far[f]);
      boolean peak = Arrays.stream(near, f - NEAR, f + NEAR + 1).max().orElseThrow() == near[f];
      if (peak && change > FAINT_CHANGE && standsOut(change, near, f, FAR)) {
        long at = crossover(f);
        int frame = f;
        if (at > start + window.length
            && VIEWS.stream()
                .anyMatch(
                    view ->
                        standsOut(change, near, frame, samples.count(view.seconds) / hop)
                            && isLasting(at, view))) {
          notes.add(new Span(start, at));
          start = at;
        }
      }
    }
    notes.add(new Span(start, sound.to()));
    return notes;
  }

  /** A vibrato that sets in changes the spectrum for good, but as fast again with every swing. */
  private static boolean standsOut(double change, double[] near, int frame, int reach) {
    return IntStream.rangeClosed(
            Math.max(0, frame - reach), Math.min(near.length - 1, frame + reach))
        .allMatch(other -> Math.abs(other - frame) < FAR || change > 1.5 * near[other]);
  }

  private void compare(double[] near, double[] far) {
    double[][] recent = new double[2 * FAR + 1][];
    double[] values = new double[0];
    for (int f = 0; f < near.length; f++) {
      if (f % HOPS_AT_ONCE == 0) {
        long from = sound.from() + (long) f * hop;
        values =
            samples.read(
                new Span(from, from + (long) HOPS_AT_ONCE * hop + window.length).within(sound));
      }
      double[] shape = shape(values, f % HOPS_AT_ONCE * hop, window);
      recent[f % recent.length] = shape;
      if (f >= 2 * NEAR) {
        near[f - NEAR] = distance(shape, recent[(f - 2 * NEAR) % recent.length]);
      }
      if (f >= 2 * FAR) {
        far[f - FAR] = distance(shape, recent[(f - 2 * FAR) % recent.length]);
      }
    }
  }

  /** The amplitudes of a view's spectrum without its DC, as a unit vector. */
  private double[] shape(double[] values, int from, double[] view) {
    PowerSpectrum spectrum = new PowerSpectrum(values, from, view, samples.rate());
    double[] shape = new double[spectrum.size()];
    int first = spectrum.indexOf(2 * spectrum.binHz());
    double power = Double.MIN_NORMAL;
    for (int i = first; i < shape.length; i++) {
      power += spectrum.linePower(i);
    }
    for (int i = first; i < shape.length; i++) {
      shape[i] = Math.sqrt(spectrum.linePower(i) / power);
    }
    return shape;
  }

  private double[] shape(long from, double[] view) {
    return shape(samples.read(new Span(from, from + view.length)), 0, view);
  }

  private static double distance(double[] a, double[] b) {
    return 1 - Vectors.dot(a, b);
  }

  /** The time at which a frame is as like the sound before as the sound after. */
  private long crossover(int frame) {
    long first = sound.from() + (long) (frame - FAR + 1) * hop;
    double[] before = shape(first, window);
    double[] after = shape(first + (2L * FAR - 2) * hop, window);
    double last = -distance(before, after);
    for (int step = 1; step <= 2 * FAR - 2; step++) {
      double[] here = shape(first + (long) step * hop, window);
      double lean = distance(here, before) - distance(here, after);
      if (lean >= 0) {
        return first
            + window.length / 2
            + (long) (hop * (step - lean / (lean - last + Double.MIN_NORMAL)));
      }
      last = lean;
    }
    return sound.from() + (long) frame * hop + window.length / 2;
  }

  private boolean isLasting(long at, View each) {
    long room = Math.min(at - sound.from(), sound.to() - at) / 2;
    double[] view = Taper.hann((int) Math.min(room, samples.count(each.seconds)));
    double[] before = shape(at - view.length, view);
    double[] after = shape(at, view);
    double within = 0;
    for (int shift : new int[] {view.length / 2, view.length}) {
      within = Math.max(within, distance(before, shape(at - view.length - shift, view)));
      within = Math.max(within, distance(after, shape(at + shift, view)));
    }
    double contrast = (view.length < samples.count(each.seconds) ? VIEWS.get(1) : each).contrast;
    return distance(before, after) > Math.max(OTHER_NOTE, contrast * within);
  }
}
