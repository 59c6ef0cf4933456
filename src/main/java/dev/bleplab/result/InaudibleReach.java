package dev.bleplab.result;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How far the one setting of a grid can go at each key before aliases may be heard.
 *
 * @param rising whether it is raised from its lowest value, as a drive is, or lowered from its
 *     highest, as oversampling is
 * @param lastByKey the last value that is inaudible with all those before it; NaN if none is
 */
public record InaudibleReach(String setting, boolean rising, Map<Integer, Double> lastByKey) {
  /**
   * Returns the reach, if the run is a whole grid of one setting that is not inaudible throughout.
   */
  public static Optional<InaudibleReach> of(Run run) {
    List<String> swept = run.swept();
    List<Result> heard = run.where(note -> note.answered() && note.mayBeAudible());
    if (swept.size() != 1
        || heard.isEmpty()
        || run.results().stream().anyMatch(note -> note.settings().get(swept.get(0)) == null)) {
      return Optional.empty();
    }
    String name = swept.get(0);
    List<Double> values =
        run.results().stream().map(note -> note.settings().get(name)).distinct().sorted().toList();
    Map<Integer, List<Result>> keys = new TreeMap<>();
    run.results()
        .forEach(note -> keys.computeIfAbsent(note.key(), key -> new ArrayList<>()).add(note));
    if (run.setup().containsKey(Run.HUNT)
        || keys.values().stream().anyMatch(some -> some.size() != values.size())) {
      return Optional.empty();
    }
    boolean rising =
        count(heard, name, values.get(0)) <= count(heard, name, values.get(values.size() - 1));
    Comparator<Result> order = Comparator.comparing(note -> note.settings().get(name));
    Map<Integer, Double> last = new TreeMap<>();
    keys.forEach(
        (key, some) ->
            last.put(
                key,
                some.stream()
                    .sorted(rising ? order : order.reversed())
                    .takeWhile(note -> !note.mayBeAudible())
                    .map(note -> note.settings().get(name))
                    .reduce(Double.NaN, (before, next) -> next)));
    return Optional.of(new InaudibleReach(name, rising, last));
  }

  private static long count(List<Result> notes, String name, double value) {
    return notes.stream().filter(note -> note.settings().get(name) == value).count();
  }

  /** Names it, as in "highest drive that stays inaudible". */
  public String title() {
    return (rising ? "highest " : "lowest ") + setting + " that stays inaudible";
  }
}
