package dev.bleplab.synth;

import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.synth.internal.voice.Channel;
import dev.bleplab.synth.internal.voice.Controllers;
import dev.bleplab.synth.internal.voice.Patch;
import dev.bleplab.synth.internal.voice.PlayWarnings;
import dev.bleplab.synth.internal.voice.Selector;
import dev.bleplab.synth.internal.voice.Voices;
import dev.bleplab.synth.internal.voice.WheelTarget;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleFunction;
import javax.sound.midi.ShortMessage;

/**
 * The instrument that a {@link Score} or a {@link Player} plays, once: it turns MIDI messages into
 * mixed voices. One thread at a time may use it.
 */
public final class Synth {
  private static final int BLOCK = Voices.BLOCK;
  static final int CHANNELS = 16;

  final Patch patch;

  private final PlayWarnings warnings = new PlayWarnings();
  private final Channel[] channels = new Channel[CHANNELS];
  private final Voices voices;
  private final Selector selector;
  private final double[][] buses;
  private final double gain;
  private final boolean wheelIsWanted;
  private long now;
  private double peak;

  private Synth(Builder settings) {
    patch = new Patch(settings.toneAtHz, settings.methods, settings.rate);
    Wheel.connect(patch, settings.wheel, settings.wheelTop);
    Arrays.setAll(channels, i -> new Channel(settings.bendRange, settings.rate));
    voices = new Voices(patch, settings.voices, warnings);
    selector = new Selector(patch.latencies, settings.rate);
    buses = new double[settings.methods.size()][BLOCK];
    gain = Math.pow(10, settings.gainDb / 20);
    wheelIsWanted = settings.wheel != Wheel.OFF;
  }

  /**
   * Starts the settings of a synth that plays {@code toneAtHz} of each note's pitch. The first of
   * the 1 to 16 methods is heard until a program change picks another; all of them always run.
   */
  public static Builder playing(DoubleFunction<Tone> toneAtHz, List<Method> methods) {
    return new Builder(toneAtHz, methods);
  }

  /** Acts on a note, bend, controller or program change, and ignores other messages. */
  void send(int status, int first, int second) {
    Channel channel = channels[status & 0x0F];
    switch (status & 0xF0) {
      case ShortMessage.NOTE_ON -> {
        if (second == 0) {
          voices.lift(channel, first, now);
        } else {
          voices.press(channel, first, gain * Math.pow(second / 127.0, 2), now);
        }
      }
      case ShortMessage.NOTE_OFF -> voices.lift(channel, first, now);
      case ShortMessage.PITCH_BEND -> {
        channel.bendTo(second << 7 | first, now);
        voices.follow(channel, now);
      }
      case ShortMessage.CONTROL_CHANGE -> control(channel, first, second);
      case ShortMessage.PROGRAM_CHANGE -> choose(first % buses.length);
      default -> {}
    }
  }

  private void control(Channel channel, int controller, int value) {
    if (controller == Controllers.MOD_WHEEL && patch.wheel.equals(WheelTarget.NONE)) {
      warnings.wheelIgnored |= wheelIsWanted && value > 0;
      return;
    }
    channel.control(controller, value);
    voices.paceWheel(now);
    if (controller == Controllers.ALL_SOUND_OFF) {
      voices.cutAll(channel, now);
    } else if (controller >= Controllers.ALL_NOTES_OFF) {
      voices.liftAll(channel);
    }
    if (voices.isSilent(channel, now)) {
      channel.wheel.finish();
    }
    voices.follow(channel, now);
  }

  void choose(int method) {
    selector.choose(method, now == 0);
  }

  int chosen() {
    return selector.chosen;
  }

  void releaseAll() {
    voices.releaseAll(now);
  }

  /** Overwrites {@code count} samples of {@code out}, from {@code offset}. Nothing is clipped. */
  void process(double[] out, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, out.length);
    for (int done = 0; done < count; done += BLOCK) {
      int size = Math.min(BLOCK, count - done);
      fillBuses(size);
      selector.mix(buses, out, offset + done, size);
      voices.dropThoseOverAt(now - latency());
    }
    for (int i = offset; i < offset + count; i++) {
      peak = Math.max(peak, Math.abs(out[i]));
    }
  }

  private void fillBuses(int size) {
    for (double[] bus : buses) {
      Arrays.fill(bus, 0, size, 0);
    }
    voices.addTo(buses, size, now);
    now += size;
    for (Channel channel : channels) {
      channel.wheel.advance(size);
    }
  }

  /** Returns how many samples the output lags behind the messages: the most of any method. */
  int latency() {
    return selector.latency;
  }

  /** Returns the largest magnitude of any sample so far. */
  public double peak() {
    return peak;
  }

  /** Returns what could not be played as it was sent so far, one line each. */
  public List<String> warnings() {
    return warnings.lines();
  }

  /** A synth's settings. A value out of range throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private final DoubleFunction<Tone> toneAtHz;
    private final List<Method> methods;
    private int rate = 48_000;
    private int voices = 256;
    private double gainDb = -18;
    private double bendRange = 2;
    private Wheel wheel;
    private Double wheelTop;

    private Builder(DoubleFunction<Tone> toneAtHz, List<Method> methods) {
      require("the number of methods", methods.size(), 1, 16);
      this.toneAtHz = Objects.requireNonNull(toneAtHz);
      this.methods = List.copyOf(methods);
    }

    /** Sets the samples per second, from 8000 to 768,000; 48,000 unless set. */
    public Builder rate(int hz) {
      require("the rate in Hz", hz, 8000, 768_000);
      rate = hz;
      return this;
    }

    /** Sets how many notes sound at once, up to 4096; 256 unless set. */
    public Builder voices(int count) {
      require("the number of voices", count, 1, 4096);
      voices = count;
      return this;
    }

    /** Sets the level of one note at full velocity; −18 dB unless set. */
    public Builder gainDb(double db) {
      require("the gain in dB", db, -300, 300);
      gainDb = db;
      return this;
    }

    /** Sets the reach of a full bend until a message sets another; 2 semitones unless set. */
    public Builder bendRange(double semitones) {
      require("the bend range in semitones", semitones, 0, 127);
      bendRange = semitones;
      return this;
    }

    /** Sets what the mod wheel moves. Unless set: the width of an unsynced wave, or else sync. */
    public Builder wheel(Wheel target) {
      wheel = Objects.requireNonNull(target);
      return this;
    }

    /** Sets the sync ratio or width that the mod wheel reaches at its top. */
    public Builder wheelTo(double value) {
      wheelTop = value;
      return this;
    }

    /** Designs every method's pulse now, and refuses a patch that one of them cannot make. */
    public Synth build() {
      return new Synth(this);
    }

    private static void require(String what, Number value, int low, int high) {
      if (!(value.doubleValue() >= low && value.doubleValue() <= high)) {
        throw new IllegalArgumentException(
            what + " must be from " + low + " to " + high + ", not " + value);
      }
    }
  }
}
