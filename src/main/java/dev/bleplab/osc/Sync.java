package dev.bleplab.osc;

import dev.bleplab.osc.internal.wave.ControlLimits;
import dev.bleplab.osc.internal.wave.Cycles;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** How a master and a slave oscillator reset each other. Immutable. */
public final class Sync {
  private static final int MAX_DELAY = 4096;
  private static final int LEAST_LOOKAHEAD = 8;
  private static final int DEFAULT_LOOKAHEAD = 24;
  private static final int MAX_LOOKAHEAD = 256;

  /** Who resets whom. */
  public enum Direction {
    /** The usual way. */
    MASTER_RESETS_SLAVE,
    /** The roles are swapped, and the master is heard. */
    SLAVE_RESETS_MASTER,
    /** Each resets the other. A reset is not itself a trigger. */
    BOTH,
    /** The rising crossings of an audio signal reset the slave. */
    EXTERNAL
  }

  private double ratio;
  private double resetPhase;
  private double softFrom;
  private double softTo = 1;
  private OptionalDouble threshold = OptionalDouble.empty();
  private int delaySamples;
  private Direction direction = Direction.MASTER_RESETS_SLAVE;
  private boolean swapsOutput;
  private boolean reversing;
  private Waveform masterWave;
  private int lookahead = DEFAULT_LOOKAHEAD;

  private Sync() {}

  /** Returns hard sync, with the slave at {@code ratio} times the master's frequency. */
  public static Sync hard(double ratio) {
    return new Sync().ratio(ratio);
  }

  /** Returns a copy with one change. */
  private Sync with(Consumer<Sync> change) {
    Sync copy = new Sync();
    copy.ratio = ratio;
    copy.resetPhase = resetPhase;
    copy.softFrom = softFrom;
    copy.softTo = softTo;
    copy.threshold = threshold;
    copy.delaySamples = delaySamples;
    copy.direction = direction;
    copy.swapsOutput = swapsOutput;
    copy.reversing = reversing;
    copy.masterWave = masterWave;
    copy.lookahead = lookahead;
    change.accept(copy);
    return copy;
  }

  /** Sets the slave's frequency over the master's, from 1/1024 to 1024. */
  public Sync ratio(double value) {
    return with(next -> next.ratio = ControlLimits.ratio("the sync ratio", value));
  }

  /** Returns the slave's frequency over the master's. */
  public double ratio() {
    return ratio;
  }

  /** Sets the phase, from 0 to 1, that a reset jumps to. */
  public Sync resetPhase(double phase) {
    ControlLimits.within("the reset phase", phase, 0, 1);
    return with(next -> next.resetPhase = Cycles.fraction(phase));
  }

  /** Returns the phase that a reset jumps to. */
  public double resetPhase() {
    return resetPhase;
  }

  /**
   * Makes the sync soft: a reset happens only while the phase to be reset is at least {@code from}
   * and below {@code to}. When {@code from} is the larger, the range runs through phase 0.
   */
  public Sync soft(double from, double to) {
    Sync next =
        with(
            copy ->
                copy.softFrom =
                    ControlLimits.within("the start of the soft-sync range", from, 0, 1));
    next.softTo = ControlLimits.within("the end of the soft-sync range", to, 0, 1);
    return next;
  }

  /** Returns whether a trigger resets an oscillator that is at {@code phase}, from 0 to 1. */
  public boolean resetsAt(double phase) {
    return softFrom <= softTo
        ? phase >= softFrom && phase < softTo
        : phase >= softFrom || phase < softTo;
  }

  /** Returns whether some triggers are ignored. */
  public boolean isSoft() {
    return softFrom != 0 || softTo != 1;
  }

  /**
   * Triggers when the leading waveform, at the tone's own width, rises through {@code level} rather
   * than when its phase wraps. For an external signal the level is 0 unless set.
   */
  public Sync threshold(double level) {
    ControlLimits.within("the sync threshold", level, -1e6, 1e6);
    return with(next -> next.threshold = OptionalDouble.of(level));
  }

  /** Returns the level that triggers a reset, if one is set. */
  public OptionalDouble threshold() {
    return threshold;
  }

  /** Applies each reset up to 4096 whole samples late, at the same sub-sample phase. */
  public Sync delaySamples(int samples) {
    ControlLimits.within("the sync delay in samples", samples, 0, MAX_DELAY);
    return with(next -> next.delaySamples = samples);
  }

  /** Returns how late each reset is applied. */
  public int delaySamples() {
    return delaySamples;
  }

  /** Sets who resets whom. */
  public Sync direction(Direction value) {
    return with(next -> next.direction = Objects.requireNonNull(value));
  }

  /** Returns who resets whom. */
  public Direction direction() {
    return direction;
  }

  /** Listens to the other oscillator of the two. */
  public Sync otherOutput() {
    return with(next -> next.swapsOutput = !swapsOutput);
  }

  /** Returns whether the master is heard rather than the slave. */
  public boolean hearsMaster() {
    return swapsOutput != (direction == Direction.SLAVE_RESETS_MASTER);
  }

  /**
   * Makes each reset turn the oscillator round, so that it runs back the way it came, in place of
   * moving it. It starts at time 0 as under hard sync, running forward.
   */
  public Sync reversing() {
    return with(next -> next.reversing = true);
  }

  /** Returns whether a reset turns the oscillator round. */
  public boolean isReversing() {
    return reversing;
  }

  /**
   * Gives the master a wave of its own, which shares the tone's width; the tone's wave is then the
   * slave's alone. It counts where the master is heard, and where it triggers at a threshold.
   */
  public Sync masterWave(Waveform wave) {
    return with(next -> next.masterWave = Objects.requireNonNull(wave));
  }

  /** Returns the master's own wave, if it has one. */
  public Optional<Waveform> masterWave() {
    return Optional.ofNullable(masterWave);
  }

  /**
   * Sets how many samples late a streamed {@link Modulation#syncInput} acts: 24 unless set, which
   * times a bright master cleanly, or from 8 to 256. It may also be 3, which is enough for a master
   * that is smooth where it crosses, such as a sine. A stored signal acts with no delay.
   */
  public Sync lookahead(int samples) {
    if (samples != Oscillator.MODULATION_DELAY) {
      ControlLimits.within(
          "a sync look-ahead other than 3 samples", samples, LEAST_LOOKAHEAD, MAX_LOOKAHEAD);
    }
    return with(next -> next.lookahead = samples);
  }

  /** Returns how many samples late a streamed sync input acts. */
  public int lookahead() {
    return lookahead;
  }

  /** Returns whether this is the master's wrap resetting the slave, at once and every time. */
  public boolean isPlain() {
    return direction == Direction.MASTER_RESETS_SLAVE
        && !isSoft()
        && !reversing
        && threshold.isEmpty()
        && delaySamples == 0;
  }

  @Override
  public String toString() {
    String text = "sync ×" + ControlLimits.plain(ratio);
    if (resetPhase != 0) {
      text += " to phase " + ControlLimits.plain(resetPhase);
    }
    if (reversing) {
      text += ", reversing";
    }
    if (masterWave != null) {
      text += ", " + masterWave + " master";
    }
    if (isSoft()) {
      text += ", soft " + ControlLimits.plain(softFrom) + " to " + ControlLimits.plain(softTo);
    }
    if (threshold.isPresent()) {
      text += ", threshold " + ControlLimits.plain(threshold.getAsDouble());
    }
    if (delaySamples > 0) {
      text += ", " + delaySamples + " samples late";
    }
    if (direction != Direction.MASTER_RESETS_SLAVE) {
      text += ", " + direction.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
    return hearsMaster() ? text + ", master heard" : text;
  }
}
