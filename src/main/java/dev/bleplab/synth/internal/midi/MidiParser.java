package dev.bleplab.synth.internal.midi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.sound.midi.ShortMessage;

/**
 * Reads a Standard MIDI File. JDK 17's reader is not used: it accepts most truncated files without
 * a word, and refuses running status after a meta event.
 */
final class MidiParser {
  static final int MAX_BYTES = 16 << 20;

  /** Windows' RMID form puts this much before an ordinary file. */
  private static final int RMID_HEADER_BYTES = 20;

  private static final int MAX_EVENTS = 1_000_000;
  private static final int SYSEX = 0xF0;
  private static final int ESCAPE = 0xF7;
  private static final int META = 0xFF;
  private static final int END_OF_TRACK = 0x2F;
  private static final int TEMPO = 0x51;
  private static final int MARKER = 0x06;

  /** A channel message; a tempo in microseconds per beat; or the number of a marker. */
  private record Ticked(long tick, int status, int first, int second) {}

  private final List<Ticked> events = new ArrayList<>();
  private final List<String> markers = new ArrayList<>();
  private long lastTick;

  private MidiParser() {}

  static MidiFile parse(byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    if (bytes.length >= RMID_HEADER_BYTES && name(file.slice(8, 4)).equals("RMID")) {
      file.position(RMID_HEADER_BYTES);
    }
    if (file.remaining() < 4 || !name(file).equals("MThd")) {
      throw new IOException("not a Standard MIDI File");
    }
    if (bytes.length > MAX_BYTES) {
      throw new IOException("a MIDI file may be up to " + (MAX_BYTES >> 20) + " MiB");
    }
    try {
      return new MidiParser().read(file);
    } catch (BufferUnderflowException e) {
      throw new IOException("the MIDI file is cut short", e);
    }
  }

  private MidiFile read(ByteBuffer file) throws IOException {
    ByteBuffer header = take(file, file.getInt());
    int format = header.getChar();
    int tracks = header.getChar();
    short division = header.getShort();
    if (format > 1) {
      throw new IOException("MIDI format " + format + " cannot be played; save it as 0 or 1");
    }
    for (int found = 0; found < tracks; ) {
      boolean isTrack = name(file).equals("MTrk");
      ByteBuffer chunk = take(file, file.getInt());
      if (isTrack) {
        readTrack(chunk, ++found);
      }
    }
    if (file.remaining() >= 4 && name(file).equals("MTrk")) {
      throw new IOException("the MIDI file has more tracks than the " + tracks + " it declares");
    }
    events.sort(Comparator.comparingLong(Ticked::tick));
    return timed(division);
  }

  private void readTrack(ByteBuffer track, int number) throws IOException {
    long tick = 0;
    int running = 0;
    while (track.hasRemaining()) {
      tick += quantity(track, number);
      lastTick = Math.max(lastTick, tick);
      int status = Byte.toUnsignedInt(track.get());
      if (status == META) {
        int type = track.get();
        ByteBuffer body = take(track, quantity(track, number));
        if (type == END_OF_TRACK) {
          return;
        } else if (type == TEMPO) {
          add(new Ticked(tick, TEMPO, tempo(body, number), 0));
        } else if (type == MARKER) {
          add(new Ticked(tick, MARKER, markers.size(), 0));
          markers.add(ISO_8859_1.decode(body).toString());
        }
      } else if (status == SYSEX || status == ESCAPE) {
        take(track, quantity(track, number));
      } else if (status > SYSEX || (status < 0x80 && running == 0)) {
        throw damaged(number, "an event of no known kind");
      } else {
        running = status < 0x80 ? running : status;
        int first = status < 0x80 ? status : data(track, number);
        add(new Ticked(tick, running, first, hasTwoBytes(running) ? data(track, number) : 0));
      }
    }
  }

  private static boolean hasTwoBytes(int status) {
    int command = status & 0xF0;
    return command != ShortMessage.PROGRAM_CHANGE && command != ShortMessage.CHANNEL_PRESSURE;
  }

  private void add(Ticked event) throws IOException {
    if (events.size() == MAX_EVENTS) {
      throw new IOException("a MIDI file may hold up to " + MAX_EVENTS + " events");
    }
    events.add(event);
  }

  private MidiFile timed(short division) throws IOException {
    double secondsPerTick = secondsPerTick(division);
    List<MidiFile.Event> timed = new ArrayList<>();
    Map<String, Double> marked = new HashMap<>();
    long tempoTick = 0;
    double tempoSeconds = 0;
    for (Ticked event : events) {
      double seconds = tempoSeconds + (event.tick - tempoTick) * secondsPerTick;
      if (event.status == MARKER) {
        marked.putIfAbsent(markers.get(event.first), seconds);
      } else if (event.status != TEMPO) {
        timed.add(new MidiFile.Event(seconds, event.status, event.first, event.second));
      } else if (division > 0) {
        tempoTick = event.tick;
        tempoSeconds = seconds;
        secondsPerTick = event.first / 1e6 / division;
      }
    }
    return new MidiFile(timed, marked, tempoSeconds + (lastTick - tempoTick) * secondsPerTick);
  }

  /** Ticks per beat, at 120 beats a minute; or, if negative, SMPTE frames and ticks per frame. */
  private static double secondsPerTick(short division) throws IOException {
    if (division > 0) {
      return 0.5 / division;
    }
    int frames = -(division >> 8);
    int ticks = division & 0xFF;
    if (ticks == 0 || !List.of(24, 25, 29, 30).contains(frames)) {
      throw new IOException("the MIDI file's time division is not valid");
    }
    return 1 / (ticks * (frames == 29 ? 30 / 1.001 : frames));
  }

  private static int tempo(ByteBuffer body, int track) throws IOException {
    // The standard lets a meta event grow, and has readers pass over the bytes they do not know.
    int micros = body.remaining() >= 3 ? body.getChar() << 8 | Byte.toUnsignedInt(body.get()) : 0;
    if (micros == 0) {
      throw damaged(track, "a tempo that is not valid");
    }
    return micros;
  }

  private static int data(ByteBuffer bytes, int track) throws IOException {
    int value = bytes.get();
    if (value < 0) {
      throw damaged(track, "a data byte above 127");
    }
    return value;
  }

  private static int quantity(ByteBuffer bytes, int track) throws IOException {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      int next = bytes.get();
      value = value << 7 | (next & 0x7F);
      if (next >= 0) {
        return value;
      }
    }
    throw damaged(track, "a number longer than four bytes");
  }

  private static String name(ByteBuffer bytes) {
    return ISO_8859_1.decode(take(bytes, 4)).toString();
  }

  private static ByteBuffer take(ByteBuffer bytes, int length) {
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    ByteBuffer part = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return part;
  }

  private static IOException damaged(int track, String fault) {
    return new IOException("the MIDI file is damaged: track " + track + " has " + fault);
  }
}
