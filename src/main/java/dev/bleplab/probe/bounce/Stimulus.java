package dev.bleplab.probe.bounce;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.WavWriter;
import dev.bleplab.probe.internal.judge.Detuning;
import dev.bleplab.probe.internal.search.Plan;
import dev.bleplab.witness.Retakes;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/**
 * Notes to play into a DAW or into hardware, one at a time with silence around each.
 *
 * @param keys the keys to judge, and then those that serve only as their other takes
 * @param judged how many are to be judged
 * @param seconds how long each note is held
 * @param gapSeconds the silence before each, and after the last, in which a release can die away
 */
public record Stimulus(List<Integer> keys, int judged, double seconds, double gapSeconds) {
  /** The marker after which the notes are only takes. */
  static final String TAKES = "bleplab: other takes";

  /** A DAW that ignores a file's tempo most likely has this one: 120 beats a minute. */
  private static final int MICROSECONDS_A_BEAT = 500_000;

  private static final int TICKS_A_BEAT = 480;
  private static final int TEMPO = 0x51;
  private static final int MARKER = 0x06;
  private static final int END_OF_TRACK = 0x2f;

  /** A sine that started at once would click, and an effect would ring with it. */
  private static final double FADE_SECONDS = 0.02;

  /** Refuses lengths that could not be measured. */
  public Stimulus {
    if (!(seconds >= 0.1 && seconds <= 60 && gapSeconds >= 0.05 && gapSeconds <= 60)) {
      throw new IllegalArgumentException(
          "a note lasts from 0.1 to 60 s, and a gap from 0.05 to 60 s");
    }
  }

  /** Returns every {@code step}th key from {@code low} to {@code high}, and their takes. */
  public static Stimulus of(int low, int high, int step, double seconds, double gapSeconds) {
    List<Integer> keys = Plan.keys(low, high, step);
    // The bounce's rate is not known yet, and the MIDI file and the sines must hold the same keys.
    List<Integer> all =
        Stream.concat(keys.stream(), Retakes.missing(keys, 48_000).stream()).toList();
    return new Stimulus(all, keys.size(), seconds, gapSeconds);
  }

  /** Returns the length of it all. */
  public double totalSeconds() {
    return start(keys.size());
  }

  /** Writes a MIDI file of format 0, on channel 1. */
  public void writeMidi(OutputStream out, int velocity) throws IOException {
    try {
      Sequence sequence = new Sequence(Sequence.PPQ, TICKS_A_BEAT);
      Track track = sequence.createTrack();
      byte[] tempo =
          Arrays.copyOfRange(ByteBuffer.allocate(4).putInt(MICROSECONDS_A_BEAT).array(), 1, 4);
      track.add(new MidiEvent(new MetaMessage(TEMPO, tempo, tempo.length), 0));
      for (int i = 0; i < keys.size(); i++) {
        track.add(
            new MidiEvent(
                new ShortMessage(ShortMessage.NOTE_ON, keys.get(i), velocity), tick(start(i))));
        track.add(
            new MidiEvent(
                new ShortMessage(ShortMessage.NOTE_OFF, keys.get(i), 0), tick(start(i) + seconds)));
      }
      if (judged < keys.size()) {
        byte[] text = TAKES.getBytes(StandardCharsets.US_ASCII);
        long between = tick(start(judged) - gapSeconds / 2);
        track.add(new MidiEvent(new MetaMessage(MARKER, text, text.length), between));
      }
      track.add(new MidiEvent(new MetaMessage(END_OF_TRACK, new byte[0], 0), tick(totalSeconds())));
      MidiSystem.write(sequence, 0, out);
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  /** Returns the notes as sines, each detuned if an effect's aliases would otherwise be hidden. */
  public WavWriter.Blocks sines(int rate, double amplitude) {
    Plan.checkBelowNyquist(keys.subList(0, judged), rate);
    double[] pitches =
        keys.stream()
            .mapToDouble(key -> Keys.hz(key + Detuning.cents(Keys.hz(key), rate, seconds) / 100))
            .toArray();
    return new WavWriter.Blocks() {
      private long frame;

      @Override
      public void fill(double[] block, int count) {
        for (int i = 0; i < count; i++) {
          double now = (double) frame++ / rate;
          int note = Math.min(pitches.length - 1, (int) (now / (gapSeconds + seconds)));
          double time = now - start(note);
          double fade = Math.max(0, Math.min(1, Math.min(time, seconds - time) / FADE_SECONDS));
          block[i] =
              (2 * pitches[note] < rate ? amplitude : 0)
                  * (1 - Math.cos(Math.PI * fade))
                  / 2
                  * Math.sin(2 * Math.PI * pitches[note] * time);
        }
      }
    };
  }

  private double start(int note) {
    return gapSeconds + note * (gapSeconds + seconds);
  }

  private static long tick(double time) {
    return Math.round(time * 1e6 / MICROSECONDS_A_BEAT * TICKS_A_BEAT);
  }
}
