package dev.bleplab.synth.internal.voice;

import dev.bleplab.osc.Modulation;

/** What the voices use in turn while they make one block. */
final class Scratch {
  final double[] samples = new double[Voices.BLOCK];
  final double[] pitches = new double[Voices.BLOCK];
  final double[] wheelValues = new double[Voices.BLOCK];
  final Modulation signals = new Modulation();

  /** The channel whose wheel is in {@link #wheelValues}, or null. */
  Channel wheelOf;

  /** How many frames apart a wheel's steps are, for voices that follow it in steps. */
  int wheelStep = 1;
}
