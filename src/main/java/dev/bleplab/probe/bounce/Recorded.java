package dev.bleplab.probe.bounce;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.io.AudioFile;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Settings;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** One channel of a bounce as a subject, which can play only the keys that were recorded. */
record Recorded(String name, AudioFile audio, int channel, Map<Integer, Span> keys)
    implements NotePlayer {
  @Override
  public Sound play(Request request) throws Fault, IOException {
    if (!keys.containsKey(request.key()) || request.rate() != Math.round(audio.rate())) {
      throw new Fault(Fault.Kind.MISSING, Keys.name(request.key()) + " was not recorded");
    }
    return sound(keys.get(request.key()));
  }

  Sound sound(Span span) throws Fault, IOException {
    long from = Math.round(span.from() * audio.rate());
    long to = Math.min(audio.frames(), Math.round(span.to() * audio.rate()));
    if (to <= from) {
      throw new Fault(Fault.Kind.SILENCE, "the recording ends before it");
    }
    if (to - from > Request.MOST_FRAMES) {
      throw new Fault(
          Fault.Kind.UNMEASURABLE, "a note may have up to " + Request.MOST_FRAMES + " samples");
    }
    synchronized (audio) {
      double[] samples = audio.read(channel, from, (int) (to - from)).samples();
      return new Sound(List.of(samples), audio.rate(), audio.format(), audio.step(), List.of());
    }
  }

  @Override
  public boolean takes(String setting) {
    return setting.equals(Settings.NOTE);
  }

  @Override
  public boolean isInstrument() {
    return true;
  }
}
