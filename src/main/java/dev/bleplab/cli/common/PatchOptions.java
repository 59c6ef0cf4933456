package dev.bleplab.cli.common;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe a tone, apart from its pitch. */
public final class PatchOptions {
  /** The waves that {@code --wave} names. */
  public enum Wave {
    saw,
    pulse,
    square,
    triangle,
    sine;

    public Waveform waveform() {
      return switch (this) {
        case saw -> Waveform.saw();
        case pulse, square -> Waveform.pulse();
        case triangle -> Waveform.triangle();
        case sine -> Waveform.sine();
      };
    }

    /** Returns the wave as a tone to judge droop against. The width may be null. */
    public Tone ideal(Double width) {
      refuseIf(
          width != null && this != pulse && this != triangle,
          "--width needs --wave pulse or triangle");
      // Only its shape is used, so any pitch will do.
      Tone tone = Tone.of(waveform(), 1000);
      return width == null ? tone : tone.width(width);
    }
  }

  enum Leader {
    master(Sync.Direction.MASTER_RESETS_SLAVE),
    slave(Sync.Direction.SLAVE_RESETS_MASTER),
    both(Sync.Direction.BOTH);

    private final Sync.Direction direction;

    Leader(Sync.Direction direction) {
      this.direction = direction;
    }
  }

  enum Output {
    master,
    slave
  }

  /** Two numbers with a colon between. */
  public record Pair(double first, double second) {}

  /** Reads a {@link Pair}. */
  public static final class PairConverter implements ITypeConverter<Pair> {
    @Override
    public Pair convert(String text) {
      String[] parts = text.split(":", -1);
      if (parts.length != 2) {
        throw new TypeConversionException("'" + text + "' is not two numbers with a colon between");
      }
      return new Pair(Arguments.number(parts[0].strip()), Arguments.number(parts[1].strip()));
    }
  }

  @Option(
      names = "--wave",
      paramLabel = "WAVE",
      description = "${COMPLETION-CANDIDATES}. Default: saw.")
  private Wave wave;

  @Option(
      names = "--breakpoints",
      paramLabel = "PHASE:VALUE",
      split = ",",
      converter = PairConverter.class,
      description =
          "In place of --wave: straight lines through these points. A phase given twice is a jump.")
  private Pair[] breakpoints;

  @Mixin private WavetableOptions wavetable = new WavetableOptions();

  @Option(
      names = "--width",
      paramLabel = "W",
      description = "Pulse width or triangle skew, 0 to 1. Default: 0.5.")
  private Double width;

  @Option(
      names = "--sync-ratio",
      paramLabel = "R",
      description = "Hard-sync a slave at R times the pitch.")
  private Double syncRatio;

  @Option(
      names = "--reset-phase",
      paramLabel = "P",
      description = "The phase that a reset jumps to, 0 to 1.")
  private Double resetPhase;

  @Option(
      names = "--soft-sync",
      paramLabel = "FROM:TO",
      converter = PairConverter.class,
      description = "Reset only while the phase is in this range.")
  private Pair softSync;

  @Option(
      names = "--sync-threshold",
      paramLabel = "LEVEL",
      description = "Reset when the leading wave rises through LEVEL, not when it wraps.")
  private Double syncThreshold;

  @Option(
      names = "--sync-delay",
      paramLabel = "SAMPLES",
      description = "Apply each reset this many whole samples late.")
  private Integer syncDelay;

  @Option(
      names = "--sync-leader",
      paramLabel = "WHO",
      description = "Who resets the other: ${COMPLETION-CANDIDATES}. Default: master.")
  private Leader leader;

  @Option(
      names = "--sync-output",
      paramLabel = "WHO",
      description = "Who is heard: ${COMPLETION-CANDIDATES}. Default: the one that is reset.")
  private Output output;

  @Option(
      names = "--reversing-sync",
      description = "A reset turns the oscillator round, in place of moving it.")
  private Boolean reversing;

  @Option(
      names = "--master-wave",
      paramLabel = "WAVE",
      description = "The master's own wave, for --sync-threshold and --sync-output master.")
  private Wave masterWave;

  @Option(
      names = "--ring",
      paramLabel = "RATIO",
      description = "Multiply by the same wave at RATIO times the pitch.")
  private Double ring;

  @Option(
      names = "--am",
      paramLabel = "RATIO:DEPTH",
      converter = PairConverter.class,
      description = "Multiply by 1 + DEPTH times that second wave.")
  private Pair am;

  @Option(
      names = "--pulse-multiply",
      paramLabel = "RATIO",
      description = "Multiply by a 1-or-0 pulse of --width at RATIO times the pitch.")
  private Double pulseMultiply;

  @Option(
      names = "--pwm",
      paramLabel = "HZ:DEPTH",
      converter = PairConverter.class,
      description = "Add DEPTH times a sine to the width, or to a wavetable's position.")
  private Pair pwm;

  @Option(
      names = "--fm",
      paramLabel = "HZ:DEVIATION_HZ",
      converter = PairConverter.class,
      description = "Add DEVIATION_HZ times a sine to the pitch, through zero if need be.")
  private Pair fm;

  @Option(
      names = "--divide",
      paramLabel = "OCTAVES",
      description = "Give the divider's square, 1 to 10 octaves down.")
  private Integer divide;

  /** The wave of breakpoints, which every note shares. */
  private Waveform drawn;

  /** Reads the wavetable, if there is one, and refuses an output that would overwrite it. */
  public void read(Path output) throws IOException {
    wavetable.read(output, wave != null || breakpoints != null || width != null);
  }

  /** Returns the patch at a pitch, once any wavetable has been {@link #read}. */
  public Tone tone(double hz) {
    return tone(hz, false);
  }

  /** With {@code externalSync} the sync options need no ratio, as the slave runs at the pitch. */
  public Tone tone(double hz, boolean externalSync) {
    Tone tone = wavetable.isGiven() ? wavetable.tone(hz) : Tone.of(waveform(), hz);
    tone = width == null ? tone : tone.width(width);
    boolean synced = syncRatio != null || externalSync;
    Stream<?> ofSync =
        Stream.of(
            resetPhase, softSync, syncThreshold, syncDelay, leader, output, reversing, masterWave);
    refuseIf(
        !synced && ofSync.anyMatch(Objects::nonNull),
        "--reset-phase, --master-wave and the sync options need --sync-ratio");
    tone = synced ? tone.sync(sync(externalSync)) : tone;
    tone = ring == null ? tone : tone.ring(ring);
    tone = am == null ? tone : tone.am(am.first(), am.second());
    tone = pulseMultiply == null ? tone : tone.pulseMultiplied(pulseMultiply);
    tone = pwm == null ? tone : tone.pwm(pwm.first(), pwm.second());
    tone = fm == null ? tone : tone.fm(fm.first(), fm.second());
    return divide == null ? tone : tone.divide(divide);
  }

  private Waveform waveform() {
    if (breakpoints != null) {
      refuseIf(wave != null, "give --wave or --breakpoints, not both");
      if (drawn == null) {
        drawn =
            Waveform.breakpoints(
                Arrays.stream(breakpoints)
                    .flatMapToDouble(point -> DoubleStream.of(point.first(), point.second()))
                    .toArray());
      }
      return drawn;
    }
    refuseIf(
        wave == Wave.square && width != null && width != 0.5,
        "a square's width is 0.5; for another, use --wave pulse");
    return (wave == null ? Wave.saw : wave).waveform();
  }

  private Sync sync(boolean external) {
    Sync sync = Sync.hard(syncRatio == null ? 1 : syncRatio);
    sync = resetPhase == null ? sync : sync.resetPhase(resetPhase);
    sync = softSync == null ? sync : sync.soft(softSync.first(), softSync.second());
    sync = syncThreshold == null ? sync : sync.threshold(syncThreshold);
    sync = syncDelay == null ? sync : sync.delaySamples(syncDelay);
    sync = Boolean.TRUE.equals(reversing) ? sync.reversing() : sync;
    refuseIf(external && masterWave != null, "give --master-wave or --sync-input, not both");
    refuseIf(external && leader != null, "give --sync-leader or --sync-input, not both");
    sync = masterWave == null ? sync : sync.masterWave(masterWaveform());
    sync = leader == null ? sync : sync.direction(leader.direction);
    boolean otherHeard = output != null && sync.hearsMaster() != (output == Output.master);
    return otherHeard ? sync.otherOutput() : sync;
  }

  /** The master shares --width, which must not move a square's edge. */
  private Waveform masterWaveform() {
    return masterWave == Wave.square
        ? Waveform.breakpoints(0, 1, 0.5, 1, 0.5, -1, 1, -1)
        : masterWave.waveform();
  }
}
