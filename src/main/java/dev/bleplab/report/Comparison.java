package dev.bleplab.report;

import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Methods and recordings side by side. Shown, it is the verdict: a ranked table and a few
 * sentences. Methods play a saw at 1237 Hz and 48 kHz unless told otherwise. Immutable; nothing is
 * measured until a view asks for it, and then only once.
 *
 * <pre>{@code
 * Comparison.of("optimal", "polyblep").tone(Tone.pulse(439, 0.3)).spectra()
 * }</pre>
 */
public final class Comparison implements View {
  /** The methods of the default report. */
  public static final List<String> USUAL_METHODS =
      List.of("optimal", "kaiser:32", "minblep", "polyblep", "oversample:4", "naive");

  private static final int MOST_METHODS = 40;
  private static final int MOST_RECORDINGS = 500;

  final Setup setup;
  final List<Study> studies;
  final List<Recording> recordings;
  final Lazy<List<Row>> rows = new Lazy<>(this::rank);

  /** Nanoseconds per sample, by name. Nothing else should be running when it is first wanted. */
  final Lazy<Map<String, Double>> costs;

  private final List<Method> methods;
  private final Map<String, Ink> inks;

  private Comparison(List<Method> methods, List<Recording> recordings, Setup setup) {
    requireAtMost(MOST_METHODS, methods.size(), "methods");
    requireAtMost(MOST_RECORDINGS, recordings.size(), "recordings");
    this.methods = methods;
    this.recordings = recordings;
    this.setup = setup;
    costs = new Lazy<>(() -> Timing.nsPerSample(methods, setup));
    List<String> names =
        Stream.concat(
                methods.stream().map(Method::name), recordings.stream().map(file -> file.name))
            .toList();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException("'" + name + "' is in the comparison twice");
      }
    }
    // Recordings share one ink when there are too few colours to go round.
    inks = Ink.assign(names.size() <= Ink.COLOURS ? names : names.subList(0, methods.size()));
    studies =
        methods.stream().map(method -> new Study(method, inks.get(method.name()), setup)).toList();
  }

  /** Compares methods that are named as on the command line. With none, it starts empty. */
  public static Comparison of(String... methods) {
    Comparison empty = new Comparison(List.of(), List.of(), Setup.USUAL);
    return empty.and(Arrays.stream(methods).map(Methods::parse).toArray(Method[]::new));
  }

  /** Compares one recording, or more. */
  public static Comparison of(Recording first, Recording... others) {
    return of().and(first).and(others);
  }

  /** Adds methods, up to 40 in all. {@link Method#of} makes one from a pulse. */
  public Comparison and(Method... more) {
    return new Comparison(join(methods, more), recordings, setup);
  }

  /** Adds recordings, up to 500 in all. */
  public Comparison and(Recording... more) {
    return new Comparison(methods, join(recordings, more), setup);
  }

  /** Sets what the methods play. To be measured, it must repeat within 64 cycles. */
  public Comparison tone(Tone tone) {
    return new Comparison(methods, recordings, new Setup(tone, setup.rate(), setup.syncRatio()));
  }

  /** Sets the methods' sample rate, from 8 to 384 kHz. */
  public Comparison rate(double hz) {
    return new Comparison(methods, recordings, new Setup(setup.tone(), hz, setup.syncRatio()));
  }

  /** Sets the ratio at which a plain tone is also tried under hard sync: 2.37 otherwise. */
  public Comparison syncRatio(double ratio) {
    return new Comparison(methods, recordings, new Setup(setup.tone(), setup.rate(), ratio));
  }

  /** Returns the verdict. */
  @Override
  public String html() {
    Workers.run(verdictWork());
    return Templates.fill(
        "verdict",
        Map.of("paragraphs", new Verdict(this).paragraphs(), "table", Ranking.table(this).html()));
  }

  /** Shows each spectrum with its harmonics, aliases and mask, and plays tone and aliases. */
  public Gallery spectra() {
    List<Spectra.Subject> subjects =
        new ArrayList<>(each(study -> study.subject(study.plain.get())));
    recordings.forEach(file -> subjects.addAll(Spectra.subjects(file, ink(file))));
    return Spectra.gallery(subjects);
  }

  /** Shows each method's first 2 to 100,000 samples, over the analog waveform. */
  public Gallery waves(int samples) {
    return waves(setup.tone(), samples);
  }

  Gallery waves(Tone tone, int samples) {
    if (samples < 2 || samples > 100_000) {
      throw new IllegalArgumentException("a figure shows 2 to 100000 samples, not " + samples);
    }
    return Gallery.grid(Waves.panels(studies, tone, setup.rate(), samples), Optional.empty());
  }

  /** Shows and plays each method's tone as it sweeps up, on one colour scale. */
  public Gallery sweeps(double fromHz, double toHz) {
    if (!(fromHz >= 1 && toHz >= 1.1 * fromHz)) {
      throw new IllegalArgumentException(
          "a sweep starts at 1 Hz or more and rises by a tenth or more, not from "
              + fromHz
              + " to "
              + toHz);
    }
    Tone start = setup.tone().frequencyHz(fromHz);
    return Gallery.grid(
        each(study -> Sweeps.panel(study.method, study.ink, start, toHz, setup.rate())),
        Optional.of(Sweeps.SCALE));
  }

  /** Shows ASR against pitch: measured points over the predicted curve. */
  public Gallery asrAgainstPitch() {
    each(study -> study.curve.get());
    return Gallery.wide(Trends.asr(rows.get(), setup.rate()));
  }

  /** Shows DC against pitch. */
  public Gallery dcAgainstPitch() {
    each(study -> study.curve.get());
    return Gallery.wide(Trends.dc(rows.get()));
  }

  /** Maps each method's ASR over pitch and sync ratio, on one colour scale. */
  public Gallery syncMaps() {
    return Gallery.grid(each(study -> SyncMaps.panel(study, setup)), Optional.of(SyncMaps.SCALE));
  }

  /** Shows each method's pulse, with its response and its checks. */
  public Gallery pulses() {
    return Gallery.rows(each(study -> Shapes.panel(study, setup.rate())));
  }

  /** Shows each method's ASR against its time per sample. */
  public Gallery qualityAgainstCost() {
    return Gallery.wide(Trends.cost(rows.get(), costs.get()));
  }

  /** Returns the ranking as an array of objects, with each method's curves and checks. */
  public String json() {
    Workers.run(verdictWork());
    each(study -> study.curve.get());
    return Data.json(this);
  }

  /** Returns the ranking, with a header. */
  public String csv() {
    Workers.run(verdictWork());
    return Data.csv(this);
  }

  Table makeup() {
    return Ranking.makeup(rows.get());
  }

  /** What the verdict needs but for the timing, in pieces that can run side by side. */
  List<Runnable> verdictWork() {
    return studies.stream()
        .flatMap(study -> Stream.of(study.figures, study.synced, study.audibility, study.check))
        .<Runnable>map(part -> part::get)
        .toList();
  }

  <T> List<T> each(Function<Study, T> work) {
    // Opening a method is what shows that it cannot work at this rate.
    Workers.map(methods, setup::open);
    return Workers.map(studies, work);
  }

  private Ink ink(Recording file) {
    return inks.getOrDefault(file.name, Recording.SHARED_INK);
  }

  private List<Row> rank() {
    List<Row> all = new ArrayList<>(each(Row::of));
    for (Recording file : recordings) {
      file.takes.forEach(take -> all.add(Row.of(file, ink(file), take)));
    }
    if (all.isEmpty()) {
      throw new IllegalArgumentException("there is no method or recording to compare");
    }
    all.sort(Comparator.comparingDouble(row -> row.figures().asrDb()));
    return IntStream.range(0, all.size()).mapToObj(i -> all.get(i).ranked(i + 1)).toList();
  }

  private static <T> List<T> join(List<T> first, T[] more) {
    return Stream.concat(first.stream(), Arrays.stream(more)).toList();
  }

  private static void requireAtMost(int limit, int count, String what) {
    if (count > limit) {
      throw new IllegalArgumentException(
          "a comparison holds up to " + limit + " " + what + ", not " + count);
    }
  }

  @Override
  public String toString() {
    return "Comparison[" + methods.size() + " methods, " + recordings.size() + " recordings]";
  }
}
