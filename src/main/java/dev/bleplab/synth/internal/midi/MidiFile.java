package dev.bleplab.synth.internal.midi;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;

/** A MIDI file's channel messages in time order, its markers' times, and its length. */
public record MidiFile(List<Event> events, Map<String, Double> markers, double seconds) {
  private static final int MAX_HOURS = 3;

  /** A message with its data bytes: for a note, the key and the velocity. */
  public record Event(double seconds, int status, int first, int second) {
    /** Says whether it is a note-on. With a velocity of 0, that message ends a note instead. */
    public boolean startsANote() {
      return (status & 0xF0) == ShortMessage.NOTE_ON && second > 0;
    }

    /** Says whether it ends the note that another message started. */
    public boolean ends(Event start) {
      boolean ofAKey = (status & 0xE0) == ShortMessage.NOTE_OFF;
      return ofAKey
          && !startsANote()
          && first == start.first
          && (status & 15) == (start.status & 15);
    }
  }

  /** Reads format 0 or 1, of up to 16 MiB, a million events and 3 hours, with a note in it. */
  public static MidiFile read(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + ": a folder, not a MIDI file");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MidiParser.MAX_BYTES + 1);
    }
    try {
      return of(bytes);
    } catch (IOException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** As {@link #read}, from a file's bytes. */
  public static MidiFile of(byte[] bytes) throws IOException {
    MidiFile file = MidiParser.parse(bytes);
    if (file.seconds > MAX_HOURS * 3600) {
      throw new IOException(
          "it lasts " + Math.round(file.seconds) + " s; the limit is " + MAX_HOURS + " hours");
    }
    if (file.events.stream().noneMatch(Event::startsANote)) {
      throw new IOException("the MIDI file has no notes");
    }
    return file;
  }
}
