package dev.bleplab.survey;

import dev.bleplab.measure.Gate;
import dev.bleplab.probe.Probe;
import dev.bleplab.probe.Subject;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.LongStream;

/**
 * Probes whole patches whose aliases are known, and counts the wrong answers. Run it with {@code
 * COUNT [FIRST_SEED]}. It exits with 1 past its limits. Seeds below 100,000 were used for tuning.
 */
public final class WitnessSurvey {
  private static final double LIMIT_DB = -80;

  /** The shares that were reached on the tuning seeds. A run may fall short by chance alone. */
  private static final double PASSING = 0.93;

  private static final double READ = 0.75;

  private WitnessSurvey() {}

  /** A patch with what the probe said of it. */
  record Outcome(Patch patch, Result result) {
    boolean falsePass() {
      return result.aliasUpperDb() <= patch.aliasDb() - 1;
    }

    boolean falseAccusation() {
      return patch.aliasDb() == Double.NEGATIVE_INFINITY && result.aliasDb() > -90;
    }

    boolean mustPass() {
      return patch.aliasDb() == Double.NEGATIVE_INFINITY
          && patch.key() >= 60
          && !patch.has(Patch.Effect.NOISE);
    }

    boolean mustBeRead() {
      return patch.aliasDb() > LIMIT_DB && patch.key() >= 60;
    }

    boolean read() {
      return Math.abs(result.aliasDb() - patch.aliasDb()) <= 3;
    }

    boolean missed() {
      return falsePass()
          || falseAccusation()
          || (mustPass() && !result.passed())
          || (mustBeRead() && !read());
    }
  }

  static Outcome probe(long seed) {
    Patch patch = new Patch(seed);
    Subject subject =
        Subject.of("patch", note -> patch.play(note.hz(), note.rate(), note.length()));
    // A portamento or a chord moves the mean pitch, which is not what is surveyed here.
    Probe probe = Probe.of(subject).notes(patch.key(), patch.key()).maxCents(6000);
    return new Outcome(
        patch, probe.gate(Gate.visible().withMaxAlias(LIMIT_DB)).run().results().get(0));
  }

  private static Optional<Outcome> attempt(long seed) {
    try {
      return Optional.of(probe(seed));
    } catch (RuntimeException crash) {
      System.out.println("CRASH seed " + seed);
      crash.printStackTrace();
      return Optional.empty();
    }
  }

  public static void main(String[] args) {
    long first = args.length > 1 ? Long.parseLong(args[1]) : 100_000;
    long seeds = Long.parseLong(args[0]);
    List<Outcome> all =
        LongStream.range(first, first + seeds)
            .parallel()
            .mapToObj(WitnessSurvey::attempt)
            .flatMap(Optional::stream)
            .peek(WitnessSurvey::printMiss)
            .toList();
    System.out.printf(Locale.ROOT, "crashes: %d of %d%n", seeds - all.size(), seeds);
    long wrong =
        seeds
            - all.size()
            + count("false passes", all, any -> true, Outcome::falsePass)
            + count("false accusations", all, any -> true, Outcome::falseAccusation);
    Predicate<Outcome> passed = it -> it.result().passed();
    long passing = count("clean patches that pass -80 dB", all, Outcome::mustPass, passed);
    count(
        "  of those with no reverb",
        all,
        it -> it.mustPass() && !it.patch().has(Patch.Effect.REVERB),
        passed);
    long read = count("aliases read within 3 dB", all, Outcome::mustBeRead, Outcome::read);
    count("  found at all", all, Outcome::mustBeRead, it -> !Double.isNaN(it.result().aliasDb()));
    boolean enough =
        reaches(passing, all.stream().filter(Outcome::mustPass).count(), PASSING)
            && reaches(read, all.stream().filter(Outcome::mustBeRead).count(), READ);
    System.exit(wrong == 0 && enough ? 0 : 1);
  }

  /** Allows two standard deviations of the binomial distribution. */
  private static boolean reaches(long count, long total, double share) {
    return count >= total * share - 2 * Math.sqrt(total * share * (1 - share));
  }

  private static void printMiss(Outcome it) {
    if (it.missed()) {
      String wrong =
          it.falsePass() ? "FALSE PASS " : it.falseAccusation() ? "FALSE ACCUSATION " : "";
      System.out.printf(
          Locale.ROOT,
          "%s%s: truth %.1f, read %.1f, at most %.1f, %s%n",
          wrong,
          it.patch(),
          it.patch().aliasDb(),
          it.result().aliasDb(),
          it.result().aliasUpperDb(),
          it.result()
              .fault()
              .map(Enum::name)
              .orElseGet(() -> it.result().answer().orElseThrow().takes() + " takes"));
    }
  }

  private static long count(
      String name, List<Outcome> all, Predicate<Outcome> among, Predicate<Outcome> counted) {
    long total = all.stream().filter(among).count();
    long count = all.stream().filter(among.and(counted)).count();
    System.out.printf(Locale.ROOT, "%s: %d of %d%n", name, count, total);
    return count;
  }
}
