package dev.bleplab.synth;

import java.util.ArrayList;
import java.util.List;

/** The sounding notes, oldest first: which start, which end, and which give way. */
final class Voices {
  /** Room for stolen voices to fade, on top of one for each voice. */
  private static final int SPARE = 64;

  private final List<Voice> sounding = new ArrayList<>();
  private final double[] scratch = new double[Synth.BLOCK];
  private final Patch patch;
  private final int limit;
  private final Mishaps mishaps;

  Voices(Patch patch, int limit, Mishaps mishaps) {
    this.patch = patch;
    this.limit = limit;
    this.mishaps = mishaps;
  }

  void press(Channel channel, int key, double level, long now) {
    if (sounding.size() >= 2 * limit + SPARE) {
      mishaps.crowdedOut++;
      return;
    }
    Voice voice;
    try {
      voice = new Voice(patch, channel, key, level, now);
    } catch (IllegalArgumentException beyondLimit) {
      mishaps.skipNote(key, beyondLimit);
      return;
    }
    for (Voice other : sounding) {
      if (other.channel == channel && other.key == key && !other.keyDown) {
        other.envelope.release(now);
      }
    }
    makeRoom(now);
    sounding.add(voice);
  }

  private void makeRoom(long now) {
    int playing = 0;
    Voice victim = null;
    for (Voice voice : sounding) {
      if (!voice.envelope.isCut() && !voice.envelope.isOver(now)) {
        playing++;
        victim = victim == null || claim(voice) < claim(victim) ? voice : victim;
      }
    }
    if (victim != null && playing >= limit) {
      mishaps.stolen += victim.envelope.isReleased() ? 0 : 1;
      victim.envelope.cut(now);
      if (victim.envelope.startsAt(now)) {
        sounding.remove(victim);
      }
    }
  }

  private static int claim(Voice voice) {
    if (voice.envelope.isReleased()) {
      return 0;
    }
    return voice.keyDown ? 2 : 1;
  }

  /** Lifts the oldest such key only, as notes of one pitch may overlap in a file. */
  void lift(Channel channel, int key, long now) {
    for (Voice voice : sounding) {
      if (voice.channel == channel && voice.key == key && voice.keyDown) {
        voice.keyDown = false;
        break;
      }
    }
    follow(channel, now);
  }

  void liftAll(Channel channel) {
    sounding.stream().filter(v -> v.channel == channel).forEach(v -> v.keyDown = false);
  }

  void cutAll(Channel channel, long now) {
    sounding.stream().filter(v -> v.channel == channel).forEach(v -> v.envelope.cut(now));
  }

  void releaseAll(long now) {
    sounding.forEach(voice -> voice.envelope.release(now));
  }

  int countAt(long now) {
    return (int) sounding.stream().filter(voice -> !voice.envelope.isOver(now)).count();
  }

  boolean isSilent(Channel channel, long now) {
    return sounding.stream().noneMatch(v -> v.channel == channel && v.envelope.isUnderWay(now));
  }

  /** Brings the channel's notes into line with its pedal and bend. */
  void follow(Channel channel, long now) {
    for (Voice voice : sounding) {
      if (voice.channel == channel) {
        if (!voice.keyDown && !channel.pedalDown) {
          voice.envelope.release(now);
        }
        mishaps.heldBack |= !voice.followBend(now);
      }
    }
  }

  void addTo(double[][] buses, int offset, int count, long now) {
    for (int i = 0; i < sounding.size(); i++) {
      Voice voice = sounding.get(i);
      mishaps.heldBack |= !voice.followWheel();
      voice.addTo(buses, offset, count, now, scratch);
    }
  }

  void dropThoseOverAt(long frame) {
    sounding.removeIf(voice -> voice.envelope.isOver(frame));
  }
}
