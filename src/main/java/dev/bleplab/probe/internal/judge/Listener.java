package dev.bleplab.probe.internal.judge;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.Partial;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.result.Fault;
import java.math.BigInteger;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Measures a channel at the pitch that was asked for, unless it plainly has another. The asked
 * pitch comes first because strong aliases can pass for the harmonics of a lower one.
 */
final class Listener {
  /** Harmonics within 40 dB of the strongest say what the pitch is. */
  private static final double TELLING = 0.01;

  /** Another pitch must explain ten times more of the sound to be believed. */
  private static final double CONVINCING_DB = 10;

  private Listener() {}

  static List<Note> notes(Signal signal, MeterOptions meter, double hz, OptionalDouble syncRatio)
      throws Fault {
    List<Note> named;
    try {
      named = Notes.of(signal, meter.withF0(hz));
    } catch (UnmeasurableException refused) {
      // In too few of the master's cycles, only the slave's pitch can be found.
      boolean slaveOnly =
          refused.kind() == UnmeasurableException.Kind.TOO_SHORT && syncRatio.orElse(1) > 1;
      return attempt(signal, meter)
          .filter(found -> !slaveOnly)
          .orElseThrow(() -> new Fault(Fault.Kind.UNMEASURABLE, refused.getMessage()));
    }
    Aliasing tone = worst(named).aliasing();
    if (tone.asrDb() > 0) {
      Optional<List<Note>> other =
          attempt(signal, meter).filter(found -> worst(found).aliasing().asrDb() < -CONVINCING_DB);
      if (other.isEmpty() && tone.verdict() == Aliasing.Verdict.NONE_FOUND) {
        throw new Fault(
            Fault.Kind.UNMEASURABLE,
            "most of the sound is neither harmonics of " + Numbers.hz(hz) + " nor their aliases");
      }
      return other.orElse(named);
    }
    int spacing = spacing(tone);
    // At a whole ratio, a synced wave has the slave's pitch by right.
    if (spacing > 1 && Math.max(1, Math.round(syncRatio.orElse(1))) % spacing != 0) {
      return attempt(signal, meter.withF0(spacing * tone.f0Hz())).orElse(named);
    }
    return named;
  }

  /** A part whose aliases are hidden may be the worst, whatever its figure. */
  static Note worst(List<Note> notes) {
    return Collections.max(
        notes,
        Comparator.comparing((Note note) -> !note.aliasing().aliasesVisible())
            .thenComparingDouble(note -> note.aliasing().asrDb()));
  }

  /** Returns 2 if only every second harmonic sounds, and so on. */
  private static int spacing(Aliasing tone) {
    double strongest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElse(0);
    return tone.harmonics().stream()
        .filter(harmonic -> harmonic.amplitude() > TELLING * strongest)
        .map(harmonic -> BigInteger.valueOf(harmonic.number()))
        .reduce(BigInteger.ZERO, BigInteger::gcd)
        .intValue();
  }

  private static Optional<List<Note>> attempt(Signal signal, MeterOptions meter) {
    try {
      return Optional.of(Notes.of(signal, meter));
    } catch (UnmeasurableException refused) {
      return Optional.empty();
    }
  }
}
