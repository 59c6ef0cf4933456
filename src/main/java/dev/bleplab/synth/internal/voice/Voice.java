package dev.bleplab.synth.internal.voice;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Modulation;
import dev.bleplab.osc.Oscillator;
import dev.bleplab.osc.Tone;

/**
 * One note. It runs on every method at once, heard or not, so that a change of method keeps its
 * phase, sweep and modulation.
 */
final class Voice {
  /** A method that takes no control signal follows a glide in steps this many frames long. */
  private static final int GLIDE_STEP = 4;

  final Channel channel;
  final int key;
  final Envelope envelope;
  boolean keyDown = true;

  private final Patch patch;
  private final Tone tone;
  private final Generator[] generators;
  private final double level;
  private final long start;
  private final double startBend;
  private final Glide pitch;
  private double bend;
  private double wheelPosition;

  /** Throws {@link IllegalArgumentException} if the note is beyond the oscillator's limit. */
  Voice(Patch patch, Channel channel, int key, double level, long start) {
    this.patch = patch;
    this.channel = channel;
    this.key = key;
    this.level = level;
    this.start = start;
    startBend = channel.bendSemitones();
    bend = startBend;
    tone = patch.toneAtHz.apply(Patch.hz(key + bend));
    pitch = new Glide(tone.frequencyHz(), 0);
    generators = patch.open(tone);
    envelope = new Envelope(start, patch.rate);
  }

  /** Returns false, and keeps its pitch, if the bend is beyond the oscillator's limit. */
  boolean followBend(long now, int frames) {
    if (bend == channel.bendSemitones()) {
      return true;
    }
    // A sweep is added to the frequency that is set, so the bend must be sized for their sum.
    double swept = tone.frequencyHzAt((double) (now - start) / patch.rate);
    double ratio = Math.pow(2, (channel.bendSemitones() - startBend) / 12);
    double wanted = tone.frequencyHz() + swept * (ratio - 1);
    for (int method = 0; frames == 0 && method < generators.length; method++) {
      if (!tune(generators[method], wanted)) {
        for (int tuned = 0; tuned < method; tuned++) {
          tune(generators[tuned], pitch.value());
        }
        return false;
      }
    }
    pitch.aimAt(wanted, frames);
    bend = channel.bendSemitones();
    return true;
  }

  private static boolean tune(Generator generator, double hz) {
    try {
      generator.setFrequency(hz);
      return true;
    } catch (IllegalArgumentException beyondLimit) {
      return false;
    }
  }

  /** Returns false, and stays as it was, if the wheel is beyond the oscillator's limit. */
  boolean followWheel() {
    double wanted = channel.wheel.value();
    if (wanted == wheelPosition) {
      return true;
    }
    for (int method = 0; method < generators.length; method++) {
      if (!patch.wheel.turn(generators[method], wanted)) {
        for (int turned = 0; turned < method; turned++) {
          patch.wheel.turn(generators[turned], wheelPosition);
        }
        return false;
      }
    }
    wheelPosition = wanted;
    return true;
  }

  /**
   * Adds each method's samples to its own bus, as late as that method's latency. Returns false if a
   * glide passed the oscillator's limit.
   */
  boolean addTo(double[][] buses, int count, long now, Scratch scratch) {
    fillSignals(count, scratch);
    boolean followed = true;
    double[] samples = scratch.samples;
    for (int method = 0; method < generators.length; method++) {
      followed &= play(generators[method], count, scratch);
      double[] bus = buses[method];
      long heard = now - patch.latencies[method];
      if (envelope.isFullBetween(heard, heard + count)) {
        for (int i = 0; i < count; i++) {
          bus[i] += level * samples[i];
        }
      } else {
        for (int i = 0; i < count; i++) {
          bus[i] += level * envelope.at(heard + i) * samples[i];
        }
      }
    }
    pitch.advance(count);
    wheelPosition = channel.wheel.isMoving() ? channel.wheel.valueAfter(count) : wheelPosition;
    return followed;
  }

  private void fillSignals(int count, Scratch scratch) {
    if (pitch.isMoving()) {
      pitch.fill(scratch.pitches, 0, count);
    }
    if (channel.wheel.isMoving() && !channel.equals(scratch.wheelOf)) {
      scratch.wheelOf = channel;
      channel.wheel.fill(scratch.wheelValues, 0, count);
      for (int i = 0; i < count; i++) {
        scratch.wheelValues[i] = patch.wheel.valueAt(scratch.wheelValues[i]);
      }
    }
  }

  /** An oscillator follows a glide as a control signal. Other methods follow it in steps. */
  private boolean play(Generator generator, int count, Scratch scratch) {
    boolean takesSignals = generator instanceof Oscillator;
    Glide wheel = channel.wheel;
    boolean crowded = patch.wheel.costly() && scratch.wheelStep == Voices.LONGEST_WHEEL_STEP;
    boolean pitchSteps = pitch.isMoving() && !takesSignals;
    boolean wheelSteps = wheel.isMoving() && (!takesSignals || crowded);
    Modulation signals = scratch.signals.frequencyHz(pitch.isMoving() ? scratch.pitches : null);
    patch
        .wheel
        .signal()
        .accept(signals, wheel.isMoving() && !wheelSteps ? scratch.wheelValues : null);
    boolean followed = true;
    for (int done = 0; done < count; ) {
      int size = count - done;
      if (pitchSteps) {
        int step = pitch.untilStep(done, GLIDE_STEP);
        followed &= tune(generator, pitch.valueAfter(done + step));
        size = Math.min(size, step);
      }
      if (wheelSteps) {
        int step = wheel.untilStep(done, scratch.wheelStep);
        followed &= patch.wheel.turn(generator, wheel.valueAfter(done + step));
        size = Math.min(size, step);
      }
      followed &= process(generator, scratch.samples, done, size, signals);
      done += size;
    }
    return followed;
  }

  private static boolean process(
      Generator generator, double[] out, int offset, int count, Modulation signals) {
    if (generator instanceof Oscillator oscillator) {
      long rejected = oscillator.rejectedControls();
      oscillator.process(out, offset, count, signals);
      return oscillator.rejectedControls() == rejected;
    }
    generator.process(out, offset, count);
    return true;
  }
}
