package dev.bleplab.probe.internal.plugin;

import dev.bleplab.probe.internal.subject.Sine;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One note for a fresh instance of a plug-in.
 *
 * @param preset a preset's URI or file; empty for none
 * @param values the parameters to set after the preset, by id
 * @param velocity from 1 to 127; 0 to send no note
 * @param bendCents how far to detune the note
 */
public record Job(
    int rate,
    int frames,
    String preset,
    Map<Integer, Double> values,
    int key,
    int velocity,
    double bendCents,
    Sine input)
    implements Serializable {
  private static final int NOTE_ON = 0x90;
  private static final int PITCH_BEND = 0xe0;
  private static final int BEND_CENTRE = 8192;

  /** General MIDI's range of the pitch wheel. */
  private static final double BEND_RANGE_CENTS = 200;

  /** Returns the messages that start the note, on channel 1. */
  public List<byte[]> midi() {
    int wheel = BEND_CENTRE + (int) Math.round(BEND_CENTRE * bendCents / BEND_RANGE_CENTS);
    byte[] bend = {(byte) PITCH_BEND, (byte) (wheel & 127), (byte) (wheel >> 7)};
    byte[] note = {(byte) NOTE_ON, (byte) key, (byte) velocity};
    return wheel == BEND_CENTRE ? List.of(note) : List.of(bend, note);
  }
}
