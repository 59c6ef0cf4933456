import static javax.sound.midi.ShortMessage.CONTROL_CHANGE;
import static javax.sound.midi.ShortMessage.NOTE_OFF;
import static javax.sound.midi.ShortMessage.NOTE_ON;
import static javax.sound.midi.ShortMessage.PITCH_BEND;
import static javax.sound.midi.ShortMessage.PROGRAM_CHANGE;

import java.io.File;
import java.io.IOException;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Writes the example MIDI files into the current folder: {@code java WriteMidiExamples.java}. */
final class WriteMidiExamples {
  /** Ticks; at MIDI's default tempo a tick is a millisecond. */
  private static final int BEAT = 500;

  private static final int MOD_WHEEL = 1;
  private static final int SUSTAIN = 64;

  private final Sequence sequence = new Sequence(Sequence.PPQ, BEAT);
  private final Track track = sequence.createTrack();

  private WriteMidiExamples() throws InvalidMidiDataException {}

  public static void main(String[] args) throws InvalidMidiDataException, IOException {
    var note = new WriteMidiExamples();
    note.note(0, 4 * BEAT, 0, 87, 127);
    note.save("note.mid");

    var demo = new WriteMidiExamples();
    demo.phrase(0, 0);
    demo.phrase(10 * BEAT, 1);
    demo.save("demo.mid");

    var crowd = new WriteMidiExamples();
    for (int channel = 0; channel < 4; channel++) {
      for (int key = 36; key < 100; key++) {
        crowd.note(0, 20 * BEAT, channel, key, 100);
      }
      for (int beat = 0; beat < 20; beat += 2) {
        crowd.dipBend(beat * BEAT, channel);
        crowd.swellWheel(beat * BEAT, channel);
      }
    }
    crowd.save("256-voices.mid");
  }

  /** High notes, where aliases are plain: a run, a bend, a turn of the wheel and a slower chord. */
  private void phrase(int start, int program) throws InvalidMidiDataException {
    tempo(start, 120);
    add(start, PROGRAM_CHANGE, program, 0);
    int[] run = {74, 77, 81, 84, 88, 89, 93, 96};
    for (int i = 0; i < run.length; i++) {
      note(start + i * BEAT / 4, BEAT / 5, 0, run[i], 76 + 5 * i);
    }
    note(start + 2 * BEAT, 4 * BEAT, 0, 98, 112);
    dipBend(start + 2 * BEAT, 0);
    swellWheel(start + 4 * BEAT, 0);
    tempo(start + 6 * BEAT, 90);
    add(start + 6 * BEAT, CONTROL_CHANGE, SUSTAIN, 127);
    int[] chord = {62, 69, 77, 88};
    for (int i = 0; i < chord.length; i++) {
      note(start + (13 + i) * BEAT / 2, BEAT / 4, 0, chord[i], 100);
    }
    add(start + 19 * BEAT / 2, CONTROL_CHANGE, SUSTAIN, 0);
  }

  private void dipBend(int start, int channel) throws InvalidMidiDataException {
    for (int tick = 20; tick <= 2 * BEAT; tick += 20) {
      int value = 8192 * Math.abs(tick - BEAT) / BEAT;
      add(start + tick, PITCH_BEND + channel, value & 127, value >> 7);
    }
  }

  private void swellWheel(int start, int channel) throws InvalidMidiDataException {
    for (int tick = 20; tick <= 2 * BEAT; tick += 20) {
      int value = 127 - 127 * Math.abs(tick - BEAT) / BEAT;
      add(start + tick, CONTROL_CHANGE + channel, MOD_WHEEL, value);
    }
  }

  private void note(int start, int length, int channel, int key, int velocity)
      throws InvalidMidiDataException {
    add(start, NOTE_ON + channel, key, velocity);
    add(start + length, NOTE_OFF + channel, key, 0);
  }

  private void tempo(int tick, int beatsPerMinute) throws InvalidMidiDataException {
    int micros = 60_000_000 / beatsPerMinute;
    byte[] bytes = {(byte) (micros >> 16), (byte) (micros >> 8), (byte) micros};
    track.add(new MidiEvent(new MetaMessage(0x51, bytes, bytes.length), tick));
  }

  private void add(int tick, int status, int first, int second) throws InvalidMidiDataException {
    track.add(new MidiEvent(new ShortMessage(status, first, second), tick));
  }

  private void save(String name) throws IOException {
    MidiSystem.write(sequence, 0, new File(name));
  }
}
