package dev.bleplab.result;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.witness.Witness;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The results of one subject, or of one file of saved results.
 *
 * @param setup how the subject was set up and played, for a page to state
 * @param meter how the notes were measured, with the wave that they were meant to be
 * @param simplestFailure a hunt's worst failure, shrunk
 * @param worstTone the measurement of the {@link #worst} note, which holds its samples
 * @param worstWitness that note's other takes, if it needed any
 */
public record Run(
    String name,
    Map<String, String> setup,
    MeterOptions meter,
    List<Result> results,
    Optional<Result> simplestFailure,
    Optional<Aliasing> worstTone,
    Optional<Witness> worstWitness) {
  /** The key of the setup that says what an effect is fed. Only an effect has it. */
  public static final String INPUT = "Input";

  /** The key of the setup that says how a hunt chose its cases. Only a hunt has it. */
  public static final String HUNT = "Hunt";

  /** Ties go by name, so that the order in which threads finish cannot change the choice. */
  public static final Comparator<Result> WORST_FIRST =
      Result.WORST_FIRST.thenComparing(Result::label);

  /** Returns a run that is only its results. */
  public static Run of(String name, List<Result> results) {
    return new Run(
        name,
        Map.of(),
        MeterOptions.defaults(),
        List.copyOf(results),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  /** Returns the run under another name, with a version first in its setup. */
  public Run labelled(String label, String version) {
    Map<String, String> stated = new LinkedHashMap<>(Map.of("Version", version));
    setup.forEach(stated::putIfAbsent);
    return new Run(label, stated, meter, results, simplestFailure, worstTone, worstWitness);
  }

  /** Returns the note that aliases most, among those that sounded as asked. */
  public Optional<Result> worst() {
    return results.stream().filter(Run::canBeWorst).min(WORST_FIRST);
  }

  /** Says whether a note has no fault, and has a level or a bound to be compared by. */
  public static boolean canBeWorst(Result note) {
    return note.fault().isEmpty() && Double.isFinite(note.aliasOrBoundDb());
  }

  /** Returns the results that pass a test. */
  public List<Result> where(Predicate<Result> test) {
    return results.stream().filter(test).toList();
  }

  /** Says whether no note failed. */
  public boolean passed() {
    return results.stream().allMatch(Result::passed);
  }

  /** Returns the names of the settings that have more than one value, as in a hunt or a grid. */
  public List<String> swept() {
    return results.stream()
        .flatMap(result -> result.settings().keySet().stream())
        .distinct()
        .filter(name -> results.stream().map(it -> it.settings().get(name)).distinct().count() > 1)
        .toList();
  }

  /** Says whether the notes differ in nothing but their keys. */
  public boolean isKeyboard() {
    return swept().isEmpty();
  }

  /** Names the keys of some of the results, as in "C4, A6 to C8". */
  public String keys(List<Result> some) {
    return Keys.ranges(
        some.stream().map(Result::key).toList(), results.stream().map(Result::key).toList());
  }
}
