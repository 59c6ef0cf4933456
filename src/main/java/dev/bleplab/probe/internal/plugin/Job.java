package dev.bleplab.probe.internal.plugin;

import dev.bleplab.probe.internal.subject.Sine;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One note for a fresh instance of a plug-in.
 *
 * @param preset a preset's URI or file; empty for none
 * @param values the numbers to set after the preset, by their parameters' ids
 * @param files the same, for parameters that take a file
 * @param velocity from 1 to 127; 0 to send no note
 * @param bendCents how far to detune the note
 */
public record Job(
    int rate,
    int frames,
    String preset,
    Map<Integer, Double> values,
    Map<Integer, String> files,
    int key,
    int velocity,
    double bendCents,
    Sine input)
    implements Serializable {
  /** Where the pitch wheel rests, half way along its 14 bits. */
  public static final int WHEEL_CENTRE = 8192;

  private static final int NOTE_ON = 0x90;
  private static final int PITCH_BEND = 0xe0;

  /** General MIDI's range of the pitch wheel, and that of MPE's first channel. */
  private static final double BEND_RANGE_CENTS = 200;

  private static final long LARGEST_PRESET = 256L << 20;

  /** Returns the position of the pitch wheel that detunes the note. */
  public int wheel() {
    return WHEEL_CENTRE + (int) Math.round(WHEEL_CENTRE * bendCents / BEND_RANGE_CENTS);
  }

  /** Returns the messages that start the note, on channel 1. */
  public List<byte[]> midi() {
    byte[] bend = {(byte) PITCH_BEND, (byte) (wheel() & 127), (byte) (wheel() >> 7)};
    byte[] note = {(byte) NOTE_ON, (byte) key, (byte) velocity};
    return wheel() == WHEEL_CENTRE ? List.of(note) : List.of(bend, note);
  }

  /** Reads a preset that is a file. */
  public ByteBuffer presetBytes() {
    try {
      if (Files.size(Path.of(preset)) > LARGEST_PRESET) {
        throw new IllegalArgumentException(
            preset + " is too large for a preset: the limit is " + (LARGEST_PRESET >> 20) + " MB");
      }
      return ByteBuffer.wrap(Files.readAllBytes(Path.of(preset)));
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the preset " + preset, e);
    }
  }

  Job atRate(int other) {
    return new Job(other, frames, preset, values, files, key, velocity, bendCents, input);
  }
}
