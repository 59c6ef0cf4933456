package dev.bleplab.result.compare;

import dev.bleplab.result.Fault;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Remark;
import dev.bleplab.result.Result;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * One note, before and after.
 *
 * @param rises how far each aspect rose; read them with {@link #rise}
 * @param losses the aspects that got worse by more than the tolerance
 * @param gains those that got better by as much
 * @param setback what else got worse, such as a new fault
 */
public record Change(
    Optional<Result> before,
    Optional<Result> after,
    Map<Aspect, Double> rises,
    List<Aspect> losses,
    List<Aspect> gains,
    Optional<Setback> setback) {
  /** What became of a note. */
  public enum Verdict {
    WORSE,
    MISSING,
    BETTER,
    SAME,
    /** The old run has no figure for its aliasing. */
    UNJUDGED,
    NEW;

    /** Returns the word that tables and JSON show. */
    String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The failures that have no size. */
  public enum Setback {
    MISSING("missing"),
    FAULT("a new fault"),
    HIDDEN("no longer measurable"),
    SKIPPED("a part newly skipped");

    final String phrase;

    Setback(String phrase) {
      this.phrase = phrase;
    }
  }

  static Change of(Optional<Result> before, Optional<Result> after, double toleranceDb) {
    Map<Aspect, Double> rises = new EnumMap<>(Aspect.class);
    if (sounded(before) && sounded(after)) {
      for (Aspect aspect : Aspect.values()) {
        rises.put(aspect, aspect.change(before.get(), after.get()));
      }
    }
    List<Aspect> losses = named(rises, aspect -> aspect.isLoss(rises.get(aspect), toleranceDb));
    List<Aspect> gains = named(rises, aspect -> aspect.isGain(rises.get(aspect), toleranceDb));
    return new Change(
        before, after, rises, losses, gains, before.flatMap(old -> setback(old, after)));
  }

  private static List<Aspect> named(Map<Aspect, Double> rises, Predicate<Aspect> test) {
    List<Aspect> all = rises.keySet().stream().filter(test).toList();
    return all.stream().filter(aspect -> !aspect.isAliasing() || aspect == all.get(0)).toList();
  }

  private static Optional<Setback> setback(Result old, Optional<Result> after) {
    if (after.isEmpty()) {
      return Optional.of(Setback.MISSING);
    }
    Result now = after.get();
    if (old.fault().isPresent()) {
      return Optional.empty();
    }
    if (now.fault().isPresent()) {
      return Optional.of(now.fault().get() == Fault.Kind.MISSING ? Setback.MISSING : Setback.FAULT);
    }
    if (hasFigure(old) && !hasFigure(now)) {
      return Optional.of(Setback.HIDDEN);
    }
    boolean skips = now.texts(Remark.Kind.SKIPPED).size() > old.texts(Remark.Kind.SKIPPED).size();
    return skips ? Optional.of(Setback.SKIPPED) : Optional.empty();
  }

  private static boolean sounded(Optional<Result> note) {
    return note.filter(it -> it.fault().isEmpty()).isPresent();
  }

  private static boolean hasFigure(Result note) {
    return note.answered() || (note.fault().isEmpty() && !Double.isNaN(note.seen(Figure.ASR)));
  }

  /** Returns the rise in an aspect, or NaN if that is not known or lies down at the floor. */
  public double rise(Aspect aspect) {
    return rises.getOrDefault(aspect, Double.NaN);
  }

  /** Returns the note as it was, or as it is if it is new. */
  public Result note() {
    return before.or(() -> after).orElseThrow();
  }

  /** The channel that the note is in now, or was in if it is missing. */
  int channel() {
    return after.orElse(note()).place().channel();
  }

  /** Says whether nothing got worse. */
  public boolean passed() {
    return losses.isEmpty() && setback.isEmpty();
  }

  /** Returns what became of the note. */
  public Verdict verdict() {
    if (!passed()) {
      return setback.equals(Optional.of(Setback.MISSING)) ? Verdict.MISSING : Verdict.WORSE;
    }
    if (before.isEmpty()) {
      return Verdict.NEW;
    }
    if (!sounded(before) && sounded(after)) {
      return Verdict.BETTER;
    }
    return !hasFigure(note()) ? Verdict.UNJUDGED : gains.isEmpty() ? Verdict.SAME : Verdict.BETTER;
  }

  /** Returns a line for each way in which it got worse. */
  public List<String> failures() {
    return Stream.concat(
            losses.stream().map(it -> it.failure(rise(it), note(), after.orElseThrow())),
            setback.map(this::failure).stream())
        .toList();
  }

  private String failure(Setback kind) {
    return switch (kind) {
      case MISSING -> "it is missing";
      case FAULT -> "it sounded before, and now: " + after.orElseThrow().summary();
      case HIDDEN -> "its aliases can no longer be judged";
      case SKIPPED -> String.join("; ", after.orElseThrow().texts(Remark.Kind.SKIPPED));
    };
  }
}
