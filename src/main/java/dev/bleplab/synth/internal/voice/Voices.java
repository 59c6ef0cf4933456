package dev.bleplab.synth.internal.voice;

import java.util.ArrayList;
import java.util.List;

/** The sounding notes, oldest first: which start, which end, and which give way. */
public final class Voices {
  /** The most frames that are made at once. */
  public static final int BLOCK = 512;

  static final int LONGEST_WHEEL_STEP = 64;

  /** More oscillators than this follow bends in steps, which cost far less and are lost in it. */
  private static final int CROWD = 128;

  /** Room for stolen voices to fade, on top of one for each voice. */
  private static final int SPARE = 64;

  private final List<Voice> sounding = new ArrayList<>();
  private final Scratch scratch = new Scratch();
  private final Patch patch;
  private final int limit;
  private final PlayWarnings warnings;

  public Voices(Patch patch, int limit, PlayWarnings warnings) {
    this.patch = patch;
    this.limit = limit;
    this.warnings = warnings;
  }

  public void press(Channel channel, int key, double level, long now) {
    if (sounding.size() >= 2 * limit + SPARE) {
      warnings.crowdedOut++;
      return;
    }
    Voice voice;
    try {
      voice = new Voice(patch, channel, key, level, now);
    } catch (IllegalArgumentException beyondLimit) {
      warnings.skipNote(key, beyondLimit);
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
      warnings.stolen += victim.envelope.isReleased() ? 0 : 1;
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
  public void lift(Channel channel, int key, long now) {
    for (Voice voice : sounding) {
      if (voice.channel == channel && voice.key == key && voice.keyDown) {
        voice.keyDown = false;
        break;
      }
    }
    follow(channel, now);
  }

  public void liftAll(Channel channel) {
    sounding.stream().filter(v -> v.channel == channel).forEach(v -> v.keyDown = false);
  }

  public void cutAll(Channel channel, long now) {
    sounding.stream().filter(v -> v.channel == channel).forEach(v -> v.envelope.cut(now));
  }

  public void releaseAll(long now) {
    sounding.forEach(voice -> voice.envelope.release(now));
  }

  /** Spaces the wheel's steps by the size of the crowd, as each costs tens of samples. */
  public void paceWheel(long now) {
    scratch.wheelStep = (int) Math.min(LONGEST_WHEEL_STEP, 2 + 2 * oscillatorsAt(now));
  }

  private long oscillatorsAt(long now) {
    return sounding.stream().filter(v -> !v.envelope.isOver(now)).count() * patch.methods.size();
  }

  public boolean isSilent(Channel channel, long now) {
    return sounding.stream().noneMatch(v -> v.channel == channel && v.envelope.isUnderWay(now));
  }

  /** Brings the channel's notes into line with its pedal and bend. */
  public void follow(Channel channel, long now) {
    int glide = channel.bendGlideAt(now);
    int frames = glide > 0 && oscillatorsAt(now) > CROWD ? 0 : glide;
    for (Voice voice : sounding) {
      if (voice.channel == channel) {
        if (!voice.keyDown && !channel.pedalDown) {
          voice.envelope.release(now);
        }
        warnings.heldBack |= !voice.followBend(now, frames);
      }
    }
  }

  public void addTo(double[][] buses, int count, long now) {
    scratch.wheelOf = null;
    for (int i = 0; i < sounding.size(); i++) {
      Voice voice = sounding.get(i);
      warnings.heldBack |= !voice.followWheel();
      warnings.heldBack |= !voice.addTo(buses, count, now, scratch);
    }
  }

  public void dropThoseOverAt(long frame) {
    sounding.removeIf(voice -> voice.envelope.isOver(frame));
  }
}
