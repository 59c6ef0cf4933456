package dev.bleplab.cli.bench;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Tone.Modulator;
import dev.bleplab.osc.Waveform;
import java.util.stream.IntStream;

/** The patches of the manual's table of speeds, which JMH times too. */
public enum Patches {
  SAW("saw", Tone.saw(1237)),
  SYNC("hard sync, 2.37", Tone.saw(1237).syncRatio(2.37)),
  VIBRATO("saw with vibrato", withVibrato(Tone.saw(1237))),
  FM("saw, 439 Hz, through-zero FM of ±1317 Hz", Tone.saw(439).fm(439, 1317)),
  PWM("PWM", Tone.square(1237).pwm(5, 0.3)),
  SYNC_SWEEP("sync ratio sweeping, 2.37 ± 1", Tone.saw(1237).syncRatio(2.37)),
  TRIANGLE("triangle with vibrato", withVibrato(Tone.triangle(1237))),
  SOFT_SYNC("soft sync", Tone.saw(1237).sync(Sync.hard(2.37).soft(0.5, 1))),
  RING("ring modulation", Tone.saw(1237).ring(1.5)),
  SINE("sine", Tone.sine(1237)),
  SYNCED_SINE("hard-synced sine", Tone.sine(1237).syncRatio(2.37)),
  SYNC_SWEEP_VIBRATO(
      "sync ratio sweeping, with vibrato", withVibrato(Tone.saw(1237).syncRatio(2.37))),
  SINE_VIBRATO("sine with vibrato", withVibrato(Tone.sine(1237))),
  RING_VIBRATO("ring modulation with vibrato", withVibrato(Tone.saw(1237).ring(1.5))),
  TABLE("wavetable", Drawn.TABLE),
  TABLE_VIBRATO("wavetable with vibrato", withVibrato(Drawn.TABLE)),
  TABLE_SCAN("wavetable, position moving", Drawn.TABLE.position(0.5).pwm(5, 0.4)),
  TABLE_SYNC("wavetable, hard sync", Drawn.TABLE.syncRatio(2.37)),
  TABLE_FM("wavetable, through-zero FM of ±3711 Hz", Drawn.TABLE.fm(1237, 3711)),
  BREAKPOINTS(
      "256 breakpoints, hard sync, FM of ±600 Hz", Drawn.LINES.syncRatio(2.37).fm(1237, 600));

  /** The waves that are made of points. */
  private static final class Drawn {
    /** From a saw to a square. */
    static final Tone TABLE =
        Tone.of(
            Waveform.wavetable(
                IntStream.range(0, 2048).mapToDouble(i -> i / 1024.0 - 1).toArray(),
                IntStream.range(0, 2048).mapToDouble(i -> i < 1024 ? 1 : -1).toArray()),
            1237);

    /** A chirp, which has a corner at every point. */
    static final Tone LINES =
        Tone.of(
            Waveform.breakpoints(
                IntStream.range(0, 512)
                    .mapToDouble(i -> i % 2 == 0 ? i / 512.0 : Math.sin(i * i / 2000.0))
                    .toArray()),
            1237);

    private Drawn() {}
  }

  static final Modulator STILL = new Modulator(0, 0);

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A tone is immutable.
  final Tone tone;

  Patches(String title, Tone tone) {
    this.title = title;
    this.tone = tone;
  }

  /** About ±50 cents at 5 Hz. */
  static Tone withVibrato(Tone tone) {
    return tone.fm(5, 0.029 * tone.frequencyHz());
  }

  /** What is added to the sync ratio, which only an array can move. */
  Modulator ratio() {
    return this == SYNC_SWEEP || this == SYNC_SWEEP_VIBRATO ? new Modulator(5, 1) : STILL;
  }
}
