package dev.bleplab.result.text;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Notes;
import dev.bleplab.result.Fault;
import dev.bleplab.result.InaudibleReach;
import dev.bleplab.result.Remark;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** What a run found, in a few sentences. Notes that could not be judged are counted apart. */
public final class RunSummary {

  /** The level that counts as clean where no limit is given. */
  private static final double CLEAN_DB = -100;

  /** More separate stretches of keys than this are counted, and not named. */
  private static final int MOST_NAMED = 4;

  private final Run run;
  private final boolean byKey;
  private final List<Result> judged;

  private RunSummary(Run run) {
    this.run = run;
    byKey = run.isKeyboard();
    judged = run.where(Result::answered);
  }

  /** Returns the sentences. The first says where aliases can be heard. */
  public static List<String> of(Run run) {
    return new RunSummary(run).sentences();
  }

  /** Says where aliases can be heard, as in "audible only at C8; 3 keys not judged". */
  public static String audibility(Run run) {
    return new RunSummary(run).audibility();
  }

  /** Sums up the notes of a recording, if they cover enough keys for that. */
  static Optional<String> ofRecording(List<Result> notes) {
    // The curves hold what one take shows, which several takes overrule.
    return notes.stream().anyMatch(note -> note.answer().filter(it -> it.takes() > 1).isPresent())
        ? Optional.of(audibility(Run.of("", notes)))
        : Notes.summary(notes.stream().flatMap(note -> note.curve().stream()).toList());
  }

  private List<String> sentences() {
    List<String> lines = new ArrayList<>(List.of(run.name() + ": " + audibility() + ".", gate()));
    if (byKey && judged.size() > 1) {
      lines.add(cleanReach());
    }
    run.results().stream()
        .flatMap(note -> note.texts(Remark.Kind.BYPASSED).stream())
        .findFirst()
        .ifPresent(warning -> lines.add(Text.sentence(warning)));
    InaudibleReach.of(run).map(RunSummary::reach).ifPresent(lines::add);
    List<Result> doubtful =
        judged.stream().filter(it -> !it.audible() && it.mayBeAudible()).toList();
    if (!doubtful.isEmpty()) {
      lines.add("Something that could be aliases is above the mask " + where(doubtful) + ".");
    }
    run.where(note -> !note.answered()).stream()
        .collect(
            Collectors.groupingBy(
                RunSummary::whyNotJudged, LinkedHashMap::new, Collectors.toList()))
        .forEach((cause, notes) -> lines.add(Text.sentence(cause + " " + where(notes))));
    boolean shown = run.worst().filter(note -> Double.isNaN(note.aliasDb())).isEmpty();
    String worst = shown ? "The worst is " : "The highest bound is at ";
    run.worst().ifPresent(note -> lines.add(worst + named(note)));
    run.simplestFailure()
        .ifPresent(note -> lines.add("A simple case that fails is " + named(note)));
    return lines;
  }

  private static String named(Result note) {
    return note.label() + ": " + note.summary() + ".";
  }

  private static String reach(InaudibleReach reach) {
    Map<Double, List<Integer>> keys = new LinkedHashMap<>();
    reach
        .lastByKey()
        .forEach((key, value) -> keys.computeIfAbsent(value, any -> new ArrayList<>()).add(key));
    StringJoiner parts = new StringJoiner("; ", "The " + reach.title() + " is ", ".");
    keys.forEach(
        (value, some) -> {
          String at = " at " + Keys.ranges(some, reach.lastByKey().keySet());
          parts.add((value.isNaN() ? "none" : Numbers.plain(value)) + at);
        });
    return parts.toString();
  }

  private static String whyNotJudged(Result note) {
    return note.fault().map(Fault.Kind::word).orElse("whether it aliases cannot be told");
  }

  private String audibility() {
    int unjudged = run.results().size() - judged.size();
    if (judged.isEmpty()) {
      return count(unjudged) + " not judged";
    }
    List<Result> heard = judged.stream().filter(Result::audible).toList();

    String claim;
    if (heard.isEmpty()) {
      claim = "no audible alias was found " + everywhere("any");
    } else if (heard.size() == judged.size()) {
      claim = "aliases are audible " + everywhere("every");
    } else {
      claim = "aliases are audible " + (byKey ? "only " : "") + where(heard);
    }
    return claim + (unjudged > 0 ? "; " + count(unjudged) + " not judged" : "");
  }

  private String everywhere(String every) {
    String which = every + (judged.size() < run.results().size() ? " judged" : "");
    return judged.size() == 1
        ? "at " + judged.get(0).label()
        : format(byKey ? "on %s key" : "in %s case", which);
  }

  private String cleanReach() {
    List<Result> clean = judged.stream().takeWhile(note -> note.aliasUpperDb() < CLEAN_DB).toList();
    String limit = format("%.0f dB", CLEAN_DB);
    if (clean.isEmpty()) {
      String verb = judged.get(0).aliasDb() > CLEAN_DB ? "are" : "may be";
      return format("Aliases %s above %s even at %s.", verb, limit, Keys.name(judged.get(0).key()));
    }
    return format(
        "Aliases are below %s up to %s%s.",
        limit,
        Keys.name(clean.get(clean.size() - 1).key()),
        judged.size() < run.results().size() ? ", on the keys that were judged" : "");
  }

  private String gate() {
    String all = count(run.results().size());
    List<Result> failures = run.where(note -> !note.passed());
    if (failures.isEmpty()) {
      boolean gated = run.results().stream().anyMatch(Result::gated);
      return all + (gated ? " played, and none fails." : " played, with no limit set.");
    }
    String failed = failures.size() + " of " + all + (failures.size() == 1 ? " fails" : " fail");
    if (!byKey) {
      return failed + ".";
    }
    int passing = run.results().indexOf(failures.get(0));
    String upTo =
        passing == 0
            ? ""
            : "It passes up to " + Keys.name(run.results().get(passing - 1).key()) + "; ";
    return upTo + failed + " (" + run.keys(failures) + ").";
  }

  private String where(List<Result> some) {
    if (!byKey) {
      return "in " + some.size() + " of " + count(run.results().size());
    }
    String keys = run.keys(some);
    return keys.chars().filter(letter -> letter == ',').count() < MOST_NAMED
        ? "at " + keys
        : "on " + count(some.size()) + ", of which the lowest is " + Keys.name(some.get(0).key());
  }

  private String count(int notes) {
    return Text.count(notes, byKey ? "key" : "case");
  }
}
