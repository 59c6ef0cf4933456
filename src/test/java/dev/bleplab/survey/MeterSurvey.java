package dev.bleplab.survey;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Gate;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.survey.MeterTake.Kind;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * Measures random takes without naming their pitch, and compares each reading with its truth. A
 * warning excuses nothing, and a refusal or a take that is split into notes is a miss. Only takes
 * whose first aliases lie within three bins of the harmonics need not be read, and even they must
 * not pass falsely.
 *
 * <p>Run: {@code java -cp target/bleplab.jar:target/test-classes dev.bleplab.survey.MeterSurvey
 * COUNT [FIRST_SEED [KIND]]}. It prints each miss and a table, and exits with 1 past a limit.
 */
public final class MeterSurvey {
  /** A line of the table, with the share of its takes that may miss: a little over today's. */
  enum Check {
    CRASH("crash the meter", 0),
    FALSE_PASS("pass at a limit 1 dB below the truth", 0),
    FALSE_ACCUSATION("have no aliases, but are said to", 0),
    CLEAN_VOICE("clean voices from 250 Hz fail at -100 dB", 0.15),
    CLEAN_OTHER("other clean takes fail at -100 dB", 0.26),
    VOICE_ASR("aliased voices from 250 Hz: ASR over 3 dB off", 0.08),
    VOICE_ALIASES("the same: aliases unnamed or over 3 dB off", 0.1),
    OTHER_ASR("other aliased takes: ASR over 3 dB off", 0.08),
    OTHER_ALIASES("the same: aliases unnamed or over 3 dB off", 0.14),
    HELD_ASR("held tones: ASR over 0.2 dB off", 0.03),
    HELD_ALIASES("held tones 10 dB over their floor: no alias named", 0.05),
    HELD_PITCH("held tones: wrong pitch", 0.02);

    private final String text;
    private final double allowed;

    Check(String text, double allowed) {
      this.text = text;
      this.allowed = allowed;
    }
  }

  private MeterSurvey() {}

  private static List<Note> measure(MeterTake take) {
    try {
      return Notes.of(Signal.of(take.samples(), take.rate()), MeterOptions.defaults());
    } catch (UnmeasurableException refused) {
      return List.of();
    }
  }

  private static boolean passes(List<Note> notes, Gate gate) {
    return !notes.isEmpty() && notes.stream().allMatch(note -> gate.failures(note).isEmpty());
  }

  /** Returns, for each check that bears on a take, whether these notes miss it. */
  static Map<Check, Boolean> judge(MeterTake take, List<Note> notes) {
    Map<Check, Boolean> missed = new EnumMap<>(Check.class);
    double trueDb = take.trueDb();
    Gate gate = Gate.visible();
    if (trueDb > take.kind().cleanDb - 40 && trueDb > -200 && trueDb < 20) {
      missed.put(
          Check.FALSE_PASS,
          passes(notes, gate.withMaxAsr(trueDb - 1))
              || passes(notes, gate.withMaxAlias(trueDb - 1)));
    }
    if (!take.aliased()) {
      missed.put(
          Check.FALSE_ACCUSATION,
          notes.stream().anyMatch(note -> note.aliasing().aliasDb().isPresent()));
    }
    if (take.kind() != Kind.FAULT && !take.hidden()) {
      judgeFigures(take, notes, missed);
    }
    return missed;
  }

  private static void judgeFigures(MeterTake take, List<Note> notes, Map<Check, Boolean> missed) {
    double trueDb = take.trueDb();
    boolean voice = take.kind() == Kind.VOICE;
    Aliasing read = notes.size() == 1 ? notes.get(0).aliasing() : null;
    double asrDb = read != null && read.aliasesVisible() ? read.asrDb() : Double.NaN;
    double aliasDb = read == null ? Double.NaN : read.aliasDb().orElse(Double.NaN);
    double cleanDb = take.kind().cleanDb;
    boolean asrNear = Math.abs(Math.max(cleanDb, asrDb) - Math.max(cleanDb, trueDb)) <= 3;
    if (take.kind() == Kind.HELD) {
      judgeHeld(take, read, asrDb, missed);
    } else if (!take.aliased()) {
      missed.put(
          voice ? Check.CLEAN_VOICE : Check.CLEAN_OTHER,
          notes.size() > 1 || !passes(notes, Gate.visible().withMaxAsr(cleanDb)));
    } else {
      missed.put(voice ? Check.VOICE_ASR : Check.OTHER_ASR, !asrNear);
      if (trueDb > cleanDb) {
        missed.put(
            voice ? Check.VOICE_ALIASES : Check.OTHER_ALIASES, !(Math.abs(aliasDb - trueDb) <= 3));
      }
    }
  }

  private static void judgeHeld(
      MeterTake take, Aliasing read, double asrDb, Map<Check, Boolean> missed) {
    double cleanDb = take.kind().cleanDb;
    double trueDb = Math.max(cleanDb, take.trueDb());
    missed.put(Check.HELD_PITCH, read == null || Math.abs(read.f0Hz() - take.hz()) > 0.01);
    missed.put(Check.HELD_ASR, !(Math.abs(Math.max(cleanDb, asrDb) - trueDb) <= 0.2));
    if (read == null || trueDb > Math.max(cleanDb, read.floorDb() + 10)) {
      missed.put(Check.HELD_ALIASES, read == null || read.aliasDb().isEmpty());
    }
  }

  static Map<Check, Boolean> run(long seed) {
    MeterTake take = MeterTake.of(seed);
    List<Note> notes;
    try {
      notes = measure(take);
    } catch (RuntimeException crash) {
      System.out.println("[CRASH] seed " + seed + ": " + crash);
      crash.printStackTrace();
      return Map.of(Check.CRASH, true);
    }
    Map<Check, Boolean> missed = judge(take, notes);
    missed.put(Check.CRASH, false);
    if (missed.containsValue(true)) {
      System.out.printf(
          Locale.ROOT,
          "%s seed %d, %s %s: true %.1f dB; read %s%n",
          missed.keySet().stream().filter(missed::get).toList(),
          seed,
          take.kind(),
          take.name(),
          take.trueDb(),
          notes.stream().map(note -> describe(note.aliasing())).toList());
    }
    return missed;
  }

  private static String describe(Aliasing read) {
    return String.format(
        Locale.ROOT,
        "%.2f Hz x%d %s, ASR %.1f, at most %.1f, aliases %.1f",
        read.f0Hz(),
        read.voicesHz().size(),
        read.verdict(),
        read.asrDb(),
        read.asrUpperDb(),
        read.aliasDb().orElse(Double.NEGATIVE_INFINITY));
  }

  /** Prints the table, and returns whether every line is within its limit. */
  static boolean report(List<Map<Check, Boolean>> results) {
    boolean passed = true;
    for (Check check : Check.values()) {
      long takes = results.stream().filter(result -> result.containsKey(check)).count();
      long misses = results.stream().filter(result -> result.getOrDefault(check, false)).count();
      boolean over = misses > Math.ceil(check.allowed * takes);
      System.out.printf(
          Locale.ROOT, "%5d of %5d  %s%s%n", misses, takes, check.text, over ? ": TOO MANY" : "");
      passed &= !over;
    }
    return passed;
  }

  /** Surveys a number of seeds from a first, or as many of one kind. */
  public static void main(String[] args) {
    long first = args.length > 1 ? Long.parseLong(args[1]) : 0;
    long[] seeds =
        LongStream.iterate(first, seed -> seed + 1)
            .filter(seed -> args.length < 3 || MeterTake.kindOf(seed) == Kind.valueOf(args[2]))
            .limit(Integer.parseInt(args[0]))
            .toArray();
    System.exit(
        report(LongStream.of(seeds).parallel().mapToObj(MeterSurvey::run).toList()) ? 0 : 1);
  }
}
