package dev.bleplab.synth;

import dev.bleplab.io.WavWriter;
import dev.bleplab.synth.internal.midi.MidiFile;
import dev.bleplab.synth.internal.midi.MidiFile.Event;
import dev.bleplab.synth.internal.voice.Envelope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A MIDI file's messages, timed in seconds. Immutable. */
public final class Score {
  private final List<Event> events;
  private final Map<String, Double> markers;
  private final double seconds;

  Score(List<Event> events, Map<String, Double> markers, double seconds) {
    this.markers = markers;
    this.events = events;
    this.seconds = seconds;
  }

  /** Reads format 0 or 1, of up to 16 MiB, a million events and 3 hours, with a note in it. */
  public static Score read(Path file) throws IOException {
    return of(MidiFile.read(file));
  }

  static Score playable(byte[] bytes) throws IOException {
    return of(MidiFile.of(bytes));
  }

  private static Score of(MidiFile file) {
    return new Score(file.events(), file.markers(), file.seconds());
  }

  /**
   * One note.
   *
   * @param seconds when its key is pressed
   * @param untilSeconds when it is let go, or the next is pressed
   * @param key its MIDI number
   */
  public record Note(double seconds, double untilSeconds, int key) {}

  /** Returns the notes in the order in which they start. */
  public List<Note> notes() {
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < events.size(); i++) {
      Event start = events.get(i);
      if (start.startsANote()) {
        double until =
            events.subList(i + 1, events.size()).stream()
                .filter(event -> event.startsANote() || event.ends(start))
                .findFirst()
                .map(Event::seconds)
                .orElse(seconds);
        notes.add(new Note(start.seconds(), until, start.first()));
      }
    }
    return notes;
  }

  /** Returns the time of the first marker that has this text. */
  public Optional<Double> marker(String text) {
    return Optional.ofNullable(markers.get(text));
  }

  /** Returns the score without one channel, from 1 to 16. General MIDI has its drums on 10. */
  public Score withoutChannel(int channel) {
    if (channel < 1 || channel > Synth.CHANNELS) {
      throw new IllegalArgumentException("a MIDI channel is from 1 to 16, not " + channel);
    }
    List<Event> rest = events.stream().filter(e -> (e.status() & 0x0F) != channel - 1).toList();
    if (rest.stream().noneMatch(Event::startsANote)) {
      throw new IllegalArgumentException("without channel " + channel + " no notes are left");
    }
    return new Score(rest, markers, seconds);
  }

  /** Returns how many samples it takes on {@code synth}, with the last release. */
  public long frames(Synth synth) {
    return Math.round(seconds * synth.patch.rate) + Envelope.releaseFrames(synth.patch.rate);
  }

  /** Plays it on a new synth as the samples are asked for. Sample 0 is time 0. */
  public WavWriter.Blocks playOn(Synth synth) {
    var playback = new Playback(synth);
    playback.fill(new double[synth.latency()], synth.latency());
    return playback;
  }

  private final class Playback implements WavWriter.Blocks {
    private final Synth synth;
    private int next;
    private long now;

    Playback(Synth synth) {
      this.synth = synth;
    }

    @Override
    public void fill(double[] block, int count) {
      for (int done = 0; done < count; ) {
        while (nextFrame() <= now) {
          sendNext();
        }
        int size = (int) Math.min(count - done, nextFrame() - now);
        synth.process(block, done, size);
        done += size;
        now += size;
      }
    }

    /** One past the events comes the end, which releases any note that was left on. */
    private long nextFrame() {
      if (next > events.size()) {
        return Long.MAX_VALUE;
      }
      double time = next == events.size() ? seconds : events.get(next).seconds();
      return Math.round(time * synth.patch.rate);
    }

    private void sendNext() {
      if (next == events.size()) {
        synth.releaseAll();
      } else {
        Event event = events.get(next);
        synth.send(event.status(), event.first(), event.second());
      }
      next++;
    }
  }
}
