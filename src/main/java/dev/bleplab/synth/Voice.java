package dev.bleplab.synth;

import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Tone;

/**
 * One note. It runs on every method at once, heard or not, so that a change of method keeps its
 * phase, sweep and modulation.
 */
final class Voice {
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
  private double bend;
  private double hz;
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
    hz = Patch.hz(key + bend);
    tone = patch.toneAtHz.apply(hz);
    generators = patch.open(tone);
    envelope = new Envelope(start, patch.rate);
  }

  /** Returns false, and keeps its pitch, if the bend is beyond the oscillator's limit. */
  boolean followBend(long now) {
    if (bend == channel.bendSemitones()) {
      return true;
    }
    // A sweep is added to the frequency that is set, so the bend must be sized for their sum.
    double swept = tone.frequencyHzAt((double) (now - start) / patch.rate);
    double ratio = Math.pow(2, (channel.bendSemitones() - startBend) / 12);
    double wanted = tone.frequencyHz() + swept * (ratio - 1);
    try {
      tune(wanted);
    } catch (IllegalArgumentException beyondLimit) {
      tune(hz);
      return false;
    }
    hz = wanted;
    bend = channel.bendSemitones();
    return true;
  }

  private void tune(double value) {
    for (Generator generator : generators) {
      generator.setFrequency(value);
    }
  }

  /** Returns false, and stays as it was, if the wheel is beyond the oscillator's limit. */
  boolean followWheel() {
    double wanted = channel.wheel.value();
    if (wanted == wheelPosition) {
      return true;
    }
    try {
      turn(wanted);
    } catch (IllegalArgumentException beyondLimit) {
      turn(wheelPosition);
      return false;
    }
    wheelPosition = wanted;
    return true;
  }

  private void turn(double position) {
    for (Generator generator : generators) {
      patch.wheel.set(generator, patch.wheelValue(position));
    }
  }

  /** Adds each method's samples to its own bus, as late as that method's latency. */
  void addTo(double[][] buses, int offset, int count, long now, double[] scratch) {
    for (int method = 0; method < generators.length; method++) {
      generators[method].process(scratch, offset, count);
      double[] bus = buses[method];
      long heard = now - patch.latencies[method];
      if (envelope.isFullBetween(heard, heard + count)) {
        for (int i = offset; i < offset + count; i++) {
          bus[i] += level * scratch[i];
        }
      } else {
        for (int i = 0; i < count; i++) {
          bus[offset + i] += level * envelope.at(heard + i) * scratch[offset + i];
        }
      }
    }
  }
}
