package dev.bleplab.osc;

import static dev.bleplab.osc.internal.wave.ControlLimits.plain;

import dev.bleplab.osc.internal.control.Sweep;
import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * An analog patch: a waveform with its pitch, sync and modulation. Immutable: each setting returns
 * a new tone. At time 0 the master is at phase 0 and has, as far as the output shows, always been
 * running.
 *
 * <pre>{@code
 * Signal signal = Tone.saw(1237).syncRatio(2.37).render(Pulses.kaiser(32), 48_000, 1.0);
 * }</pre>
 */
public final class Tone {
  private static final int MAX_OCTAVES_DOWN = 10;
  private static final int MAX_RENDERED_SAMPLES = 1 << 27;

  /**
   * A second, free-running oscillator y that multiplies the first by {@code offset + gain × y}.
   *
   * @param waveform its shape, which shares the tone's width
   * @param ratio its frequency over the pitch
   * @param offset the constant part of the factor
   * @param gain the weight of y in the factor
   */
  public record Product(Waveform waveform, double ratio, double offset, double gain) {}

  /**
   * A sine, zero and rising at time 0, that is added to a control.
   *
   * @param hz its frequency
   * @param depth its peak, in the control's unit
   */
  public record Modulator(double hz, double depth) {}

  Waveform waveform;

  double width;
  Sync sync;
  Signal syncInput;
  Product product;
  int octavesDown;
  Modulator pwm = new Modulator(0, 0);
  Modulator fm = new Modulator(0, 0);
  Sweep sweep = new Sweep(0, 0, 0);

  private Tone() {}

  /** Returns any waveform at a pitch, which may be zero, negative or above Nyquist. */
  public static Tone of(Waveform waveform, double hz) {
    Tone tone = new Tone();
    tone.waveform = Objects.requireNonNull(waveform);
    tone.width = tone.defaultWidth();
    return tone.frequencyHz(hz);
  }

  /** Returns a saw that rises from −1 to +1. */
  public static Tone saw(double hz) {
    return of(Waveform.saw(), hz);
  }

  /** Returns a pulse that is +1 for {@code width} of each cycle, then −1. */
  public static Tone pulse(double hz, double width) {
    return of(Waveform.pulse(), hz).width(width);
  }

  /** Returns a pulse of width one half. */
  public static Tone square(double hz) {
    return pulse(hz, 0.5);
  }

  /** Returns a triangle; {@link #width(double)} skews it. */
  public static Tone triangle(double hz) {
    return of(Waveform.triangle(), hz);
  }

  /** Returns a sine. */
  public static Tone sine(double hz) {
    return of(Waveform.sine(), hz);
  }

  /** Returns a copy with one change. */
  private Tone with(Consumer<Tone> change) {
    Tone copy = new Tone();
    copy.waveform = waveform;

    copy.width = width;
    copy.sync = sync;
    copy.syncInput = syncInput;
    copy.product = product;
    copy.octavesDown = octavesDown;
    copy.pwm = pwm;
    copy.fm = fm;
    copy.sweep = sweep;
    change.accept(copy);
    return copy;
  }

  /** Sets the pitch: under sync, the master's. */
  public Tone frequencyHz(double hz) {
    ControlLimits.hz("the frequency", hz);
    return with(next -> next.sweep = new Sweep(hz, sweep.toHz(), sweep.seconds()));
  }

  /** Returns the pitch. */
  public double frequencyHz() {
    return sweep.fromHz();
  }

  /** Sets a pulse's width or a triangle's skew, from 0 to 1. */
  public Tone width(double value) {
    return with(next -> next.width = ControlLimits.within("the width", value, 0, 1));
  }

  /**
   * Sets where a wavetable is read, from its first frame at 0, the default, to its last at 1. The
   * position is the width by another name, so whatever moves the width moves it.
   */
  public Tone position(double value) {
    if (waveform.frames() < 2 && value != 0) {
      String wave = waveform.frames() == 0 ? "the " + waveform + " wave" : "a single cycle";
      throw new IllegalArgumentException(wave + " has no frames to take a position in");
    }
    return waveform.frames() < 2 ? this : width(ControlLimits.within("the position", value, 0, 1));
  }

  private double defaultWidth() {
    return waveform.frames() > 1 ? 0 : 0.5;
  }

  /** Returns the width, or a wavetable's position. */
  public double width() {
    return width;
  }

  /** Hard-syncs a slave at {@code ratio} times the pitch, and listens to it. */
  public Tone syncRatio(double ratio) {
    return sync(sync == null ? Sync.hard(ratio) : sync.ratio(ratio));
  }

  /** Sets any kind of sync. */
  public Tone sync(Sync value) {
    return with(next -> next.sync = Objects.requireNonNull(value));
  }

  /** Returns the sync, if any. */
  public Optional<Sync> sync() {
    return Optional.ofNullable(sync);
  }

  /** Resets the slave at each rising crossing of {@code audio}, whose sample 0 is time 0. */
  public Tone syncTo(Signal audio) {
    if (audio.length() == 0) {
      throw new IllegalArgumentException("the sync signal has no samples");
    }
    Tone next = sync(sync().orElse(Sync.hard(1)).direction(Sync.Direction.EXTERNAL));
    next.syncInput = audio;
    return next;
  }

  /** Multiplies by a second oscillator of the same waveform at {@code ratio} times the pitch. */
  public Tone ring(double ratio) {
    return times(waveform, ratio, 0, 1);
  }

  /** Multiplies by 1 + {@code depth} × such a second oscillator; the depth is from 0 to 1. */
  public Tone am(double ratio, double depth) {
    return times(waveform, ratio, 1, ControlLimits.within("the AM depth", depth, 0, 1));
  }

  /**
   * The pulse-width multiplier: multiplies by a pulse between 1 and 0, at {@code ratio} times the
   * pitch. The width and PWM then act on any waveform.
   */
  public Tone pulseMultiplied(double ratio) {
    return times(Waveform.pulse(), ratio, 0.5, 0.5);
  }

  private Tone times(Waveform second, double ratio, double offset, double gain) {
    if (product != null) {
      throw new IllegalArgumentException(
          "a tone takes only one of ring, AM and the pulse multiplier");
    }
    ControlLimits.ratio("the second oscillator's ratio", ratio);
    return with(next -> next.product = new Product(second, ratio, offset, gain));
  }

  /** Returns the ring, AM or pulse multiplier, if any. */
  public Optional<Product> product() {
    return Optional.ofNullable(product);
  }

  /** Listens to a divider's square, 1 to 10 octaves below the pitch and locked to it. */
  public Tone divide(int octaves) {
    ControlLimits.within("the octaves to divide by", octaves, 1, MAX_OCTAVES_DOWN);
    return with(next -> next.octavesDown = octaves);
  }

  /** Returns how far the divider's square lies below the pitch, or 0 without one. */
  public int octavesDown() {
    return octavesDown;
  }

  /** Adds {@code depth}, up to 1, times a sine at {@code hz} to the width. */
  public Tone pwm(double hz, double depth) {
    ControlLimits.within("the PWM frequency in Hz", hz, 0, ControlLimits.MAX_HZ);
    ControlLimits.within("the PWM depth", depth, -1, 1);
    return with(next -> next.pwm = new Modulator(hz, depth));
  }

  /** Returns the width's modulator; its depth is 0 without one. */
  public Modulator pwm() {
    return pwm;
  }

  /** Adds {@code deviationHz} times a sine at {@code hz} to the pitch, through zero if need be. */
  public Tone fm(double hz, double deviationHz) {
    ControlLimits.within("the FM frequency in Hz", hz, 0, ControlLimits.MAX_HZ);
    ControlLimits.hz("the FM deviation", deviationHz);
    return with(next -> next.fm = new Modulator(hz, deviationHz));
  }

  /** Returns the pitch's modulator; its depth is 0 without one. */
  public Modulator fm() {
    return fm;
  }

  /**
   * Glides to {@code hz} over {@code seconds}, and stays there: by equal octaves, or by equal Hz
   * when the glide touches zero.
   */
  public Tone sweepTo(double hz, double seconds) {
    ControlLimits.hz("the sweep's end", hz);
    ControlLimits.within("the sweep's length in seconds", seconds, 1e-12, 1e9);
    return with(next -> next.sweep = new Sweep(frequencyHz(), hz, seconds));
  }

  /** Returns the pitch at a time, with the sweep but without FM. */
  public double frequencyHzAt(double seconds) {
    return frequencyHz() + sweep.offsetHz(seconds);
  }

  Waveform masterWave() {
    return sync().flatMap(Sync::masterWave).orElse(waveform);
  }

  boolean hearsMaster() {
    return sync != null && sync.hearsMaster();
  }

  /** Returns the waveform: under sync the slave's, and the master's unless it has its own. */
  public Waveform waveform() {
    return waveform;
  }

  /** Returns whether FM, PWM, a sweep or an external signal moves a control. */
  public boolean isModulated() {
    return fm.depth() != 0 || pwm.depth() != 0 || sweep.seconds() > 0 || syncInput != null;
  }

  /** Returns whether this is one oscillator alone: no sync, product or divider. */
  public boolean isSingle() {
    return sync == null && product == null && octavesDown == 0;
  }

  /**
   * Refuses settings that would be ignored. They are only known once the tone is complete. A
   * divider's source counts only when it is heard too.
   */
  void requireConsistent(boolean bothOutputs) {
    if (octavesDown > 0 && sync != null) {
      throw new IllegalArgumentException(
          "a divider follows the master, so sync would not be heard");
    }
    boolean divided = octavesDown > 0 && !bothOutputs;
    boolean hasWidth =
        (!divided && (waveform.hasWidth() || masterWave().hasWidth()))
            || (product != null && product.waveform().hasWidth());
    if (!hasWidth && (width != defaultWidth() || pwm.depth() != 0)) {
      throw new IllegalArgumentException(
          (divided ? "a divider's square" : "the " + waveform + " wave")
              + " has no width to set or modulate");
    }
  }

  /** Returns a streaming oscillator for this tone. */
  public Oscillator oscillator(Pulse pulse, double rate) {
    requireConsistent(false);
    PulseTable table = pulse.at(ControlLimits.rate(rate));
    return new Oscillator(this, table, rate, table.latency(), hearsMaster());
  }

  /** Renders with a pulse. Sample 0 is time 0: the latency is taken out. */
  public Signal render(Pulse pulse, double rate, double seconds) {
    return render(Method.of("pulse", pulse), rate, seconds);
  }

  /** Renders up to 2²⁷ samples with any method. Sample 0 is time 0. */
  public Signal render(Method method, double rate, double seconds) {
    ControlLimits.within(
        "the length in seconds", seconds, 0, MAX_RENDERED_SAMPLES / ControlLimits.rate(rate));
    Generator generator = method.open(this, rate);
    generator.skipLatency();
    double[] samples = new double[(int) Math.round(seconds * rate)];
    generator.process(samples, 0, samples.length);
    return new Signal(samples, rate, this);
  }

  @Override
  public String toString() {
    String text = waveform + " at " + plain(frequencyHz()) + " Hz";
    if (width != defaultWidth()) {
      text += (waveform.frames() > 1 ? ", position " : ", width ") + plain(width);
    }
    if (sync != null) {
      text += ", " + sync;
    }
    if (product != null) {
      text += ", times a " + product.waveform() + " ×" + plain(product.ratio());
    }
    if (octavesDown > 0) {
      text += ", divided by " + (1 << octavesDown);
    }
    if (pwm.depth() != 0) {
      text += ", PWM ±" + plain(pwm.depth()) + " at " + plain(pwm.hz()) + " Hz";
    }
    if (fm.depth() != 0) {
      text += ", FM ±" + plain(fm.depth()) + " Hz at " + plain(fm.hz()) + " Hz";
    }
    return sweep.seconds() > 0 ? text + ", swept to " + plain(sweep.toHz()) + " Hz" : text;
  }
}
