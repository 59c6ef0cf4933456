package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.meter.Settings;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.spectrum.Passband;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How to measure a tone. Immutable: each {@code with} method returns a changed copy. */
public final class MeterOptions {
  private static final double LOWEST_RATE = 1e3;
  private static final double HIGHEST_RATE = 1e7;
  private static final MeterOptions DEFAULTS = new MeterOptions();

  private OptionalDouble f0Hz = OptionalDouble.empty();
  private Passband band = new Passband(20, 20_000);
  private double playbackDbSpl = Masking.DEFAULT_PLAYBACK_DB_SPL;
  private double sampleStep;
  private Optional<Tone> ideal = Optional.empty();
  private OptionalDouble sourceRate = OptionalDouble.empty();
  private OptionalDouble fromSeconds = OptionalDouble.empty();
  private OptionalDouble toSeconds = OptionalDouble.empty();
  private boolean held;

  private MeterOptions() {}

  /** Finds the pitch, measures from 20 Hz to 20 kHz, and listens at 96 dB SPL. */
  public static MeterOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Names the pitch. The meter still corrects it, by up to 3%, where the tone is plainly off it.
   */
  public MeterOptions withF0(double hz) {
    if (!(hz > 0 && Double.isFinite(hz))) {
      throw new IllegalArgumentException("the pitch must be a positive number of Hz, not " + hz);
    }
    return with(copy -> copy.f0Hz = OptionalDouble.of(hz));
  }

  /**
   * Names the rate that the tone was made at, if it was resampled or recorded on another clock. Its
   * aliases fold at that rate. Without this, the meter fits the rate where the aliases show it.
   */
  public MeterOptions withSourceRate(double hz) {
    if (!(hz >= LOWEST_RATE && hz <= HIGHEST_RATE)) {
      throw new IllegalArgumentException(
          "the source rate must be from 1000 to 10000000 Hz, not " + Numbers.round(hz, 9));
    }
    return with(copy -> copy.sourceRate = OptionalDouble.of(hz));
  }

  /** Sets the band in which power is counted. It never reaches past Nyquist. */
  public MeterOptions withBand(double lowHz, double highHz) {
    if (!(lowHz >= 0 && highHz > lowHz)) {
      throw new IllegalArgumentException(
          Numbers.format("the band must rise from 0 Hz or more, not from %s to %s", lowHz, highHz));
    }
    return with(copy -> copy.band = new Passband(lowHz, highHz));
  }

  /** Counts power from 0 Hz to Nyquist. */
  public MeterOptions withFullBand() {
    return withBand(0, Double.POSITIVE_INFINITY);
  }

  /** Sets the dB SPL, 0 to 120, at which a signal whose RMS is 1 would play. */
  public MeterOptions withPlayback(double dbSpl) {
    return with(copy -> copy.playbackDbSpl = Masking.checkPlayback(dbSpl));
  }

  /**
   * Names the wave that the tone is meant to be, for {@link Aliasing#droop}. Only its shape counts:
   * it is moved to the measured pitch, and to the level of its strongest harmonic.
   */
  public MeterOptions withIdeal(Tone shape) {
    return with(copy -> copy.ideal = Optional.of(shape));
  }

  /** Says that the samples were rounded to multiples of {@code step}: 2^−15 for 16 bits. */
  public MeterOptions withSampleStep(double step) {
    if (!(step >= 0 && Double.isFinite(step))) {
      throw new IllegalArgumentException("the sample step must be 0 or more, not " + step);
    }
    return with(copy -> copy.sampleStep = step);
  }

  /**
   * Has {@link Notes} look only after this time. With {@link #withTo} as well, it does not look at
   * all, and measures just that part.
   */
  public MeterOptions withFrom(double seconds) {
    return with(copy -> copy.fromSeconds = time(seconds));
  }

  /** Has {@link Notes} look only before this time. */
  public MeterOptions withTo(double seconds) {
    return with(copy -> copy.toSeconds = time(seconds));
  }

  /**
   * Says that one key is held down from the start of the range to its end. A note that stops at
   * once before then, or that jumps in pitch by up to a semitone, has a fault.
   */
  public MeterOptions withKeyHeld() {
    return with(copy -> copy.held = true);
  }

  private static OptionalDouble time(double seconds) {
    if (!(seconds >= 0 && Double.isFinite(seconds))) {
      throw new IllegalArgumentException("a time must be 0 s or more, not " + seconds);
    }
    return OptionalDouble.of(seconds);
  }

  boolean hasExactRange() {
    return fromSeconds.isPresent() && toSeconds.isPresent();
  }

  Span range(Track track) {
    double seconds = track.length() / track.rate();
    double from = fromSeconds.orElse(0);
    double to = toSeconds.orElse(seconds);
    if (track.length() == 0) {
      throw new UnmeasurableException(UnmeasurableException.Kind.SILENCE, "there are no samples");
    }
    // A length that was read off a display may have been rounded up.
    if (from >= Math.min(to, seconds) || to > seconds + 0.005) {
      throw new IllegalArgumentException(
          Numbers.format(
              "from %s to %s s is not a part of the recording, which lasts %s s",
              Numbers.round(from, 6), Numbers.round(to, 6), Numbers.round(seconds, 6)));
    }
    return new Span(
        Math.round(from * track.rate()), Math.min(track.length(), Math.round(to * track.rate())));
  }

  private MeterOptions with(Consumer<MeterOptions> change) {
    MeterOptions copy = new MeterOptions();
    copy.f0Hz = f0Hz;
    copy.band = band;
    copy.playbackDbSpl = playbackDbSpl;
    copy.sampleStep = sampleStep;
    copy.ideal = ideal;
    copy.sourceRate = sourceRate;
    copy.fromSeconds = fromSeconds;
    copy.toSeconds = toSeconds;
    copy.held = held;
    change.accept(copy);
    return copy;
  }

  OptionalDouble f0Hz() {
    return f0Hz;
  }

  Passband band(double rate) {
    return new Passband(lowHz(), Math.min(highHz(), rate / 2));
  }

  /** Returns the wave that the tone is meant to be, if one was named. */
  public Optional<Tone> ideal() {
    return ideal;
  }

  /** Returns where the part to be measured starts, if that was said. */
  public OptionalDouble fromSeconds() {
    return fromSeconds;
  }

  /** Returns where it ends, if that was said. */
  public OptionalDouble toSeconds() {
    return toSeconds;
  }

  /** Returns the bottom of the band. */
  public double lowHz() {
    return band.lowHz();
  }

  /** Returns the top of the band, which is cut off at Nyquist when a signal is measured. */
  public double highHz() {
    return band.highHz();
  }

  /** Returns the part of a signal that is to be measured. */
  public Signal cut(Signal signal) {
    Span part = range(Track.of(signal));
    return signal.slice((int) part.from(), (int) part.to());
  }

  /** Returns the dB SPL of a signal whose RMS is 1. */
  public double playbackDbSpl() {
    return playbackDbSpl;
  }

  /** Returns what the samples are said to be rounded to, or 0 if nothing was said. */
  public double sampleStep() {
    return sampleStep;
  }

  Settings settings(double rate) {
    if (lowHz() >= rate / 2) {
      throw new IllegalArgumentException(
          "the band starts at "
              + Numbers.hz(lowHz())
              + ", which is not below Nyquist, "
              + Numbers.hz(rate / 2));
    }
    return new Settings(f0Hz, band(rate), playbackDbSpl, sampleStep, sourceRate, held);
  }
}
