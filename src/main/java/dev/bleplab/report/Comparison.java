package dev.bleplab.report;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.internal.figures.PitchCharts;
import dev.bleplab.report.internal.figures.PulseCharts;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Sweeps;
import dev.bleplab.report.internal.figures.SyncMaps;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.figures.TradeOff;
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.figures.Waves;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.StudyResults;
import dev.bleplab.report.internal.study.SubjectNotes;
import dev.bleplab.report.internal.study.SubjectStudy.Kind;
import dev.bleplab.report.internal.study.SubjectStudy.Source;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Methods, subjects, saved runs and recordings side by side. Shown, it is the verdict: a ranked
 * table and a few sentences. Methods play a saw at 1237 Hz and 48 kHz unless told otherwise.
 * Immutable; nothing is measured until a view asks for it, and then only once.
 *
 * <pre>{@code
 * Comparison.of("optimal", "polyblep").tone(Tone.pulse(439, 0.3)).spectra()
 * }</pre>
 */
public final class Comparison implements View {
  /** The methods of the default report. */
  public static final List<String> USUAL_METHODS =
      List.of("optimal", "minphase", "kaiser:32", "minblep", "polyblep", "oversample:4", "naive");

  /** A saved run with more settings than this is a hunt, whose cases make no curves. */
  private static final int MOST_CURVES = 20;

  final Study study;

  private final List<Method> methods;
  private final List<Source> subjects;
  private final List<List<FileStudy>> recordings;
  private final Setup setup;

  private Comparison(
      List<Method> methods, List<Source> subjects, List<List<FileStudy>> recordings, Setup setup) {
    this.methods = methods;
    this.subjects = subjects;
    this.recordings = recordings;
    this.setup = setup;
    study = new Study(methods, subjects, recordings, setup);
  }

  /**
   * Compares methods and waveshapers that are named as on the command line. With none, it starts
   * empty.
   */
  public static Comparison of(String... methods) {
    Comparison all = new Comparison(List.of(), List.of(), List.of(), Setup.USUAL);
    for (String name : methods) {
      all = all.and(name);
    }
    return all;
  }

  /** Compares one recording, or more. */
  public static Comparison of(Recording first, Recording... others) {
    return of().and(first).and(others);
  }

  /** Adds methods, up to 40 in all. {@link Method#of} makes one from a pulse. */
  public Comparison and(Method... more) {
    return new Comparison(join(methods, Arrays.stream(more)), subjects, recordings, setup);
  }

  /** Adds a method or a {@linkplain Shaper#named waveshaper} by its name. */
  public Comparison and(String name) {
    List<Effect> shapers = Shaper.named(name);
    return shapers.isEmpty() ? and(Methods.parse(name)) : and(shapers.toArray(Effect[]::new));
  }

  /** Adds effects, which count as methods. Each is fed a sine at the tone's pitch. */
  public Comparison and(Effect... more) {
    Comparison all = this;
    for (Effect effect : more) {
      all = all.and(Playable.of(effect));
    }
    return all;
  }

  /** Adds a probe's subject, which counts as a method. It plays the pitches that they play. */
  public Comparison and(Playable subject) {
    return and(subject.playing(Playable.Player::name), subject);
  }

  /** Adds a subject under another name. */
  public Comparison and(String name, Playable subject) {
    Kind kind = subject.playing(Playable.Player::isEffect) ? Kind.EFFECT : Kind.OSCILLATOR;
    return adding(
        Stream.of(
            new Source(
                name, kind, asked -> subject.playing(player -> SubjectNotes.play(player, asked)))));
  }

  /**
   * Adds the results of a run, which is ranked by its note nearest to the tone. Each subject in it,
   * and each point of a grid of settings, counts as a method.
   */
  public Comparison and(String name, List<Result> run) {
    boolean oneSource = run.stream().map(Result::source).distinct().count() == 1;
    List<String> swept = Run.of(name, run).swept();
    Map<String, List<Result>> curves = new LinkedHashMap<>();
    for (Result note : run) {
      StringBuilder label = new StringBuilder(oneSource ? name : name + ": " + note.source());
      note.settings()
          .forEach(
              (key, value) ->
                  label.append(
                      swept.contains(key) ? " (" + key + " " + Numbers.plain(value) + ")" : ""));
      curves.computeIfAbsent(label.toString(), key -> new ArrayList<>()).add(note);
    }
    if (run.isEmpty() || run.stream().anyMatch(note -> !(note.hz() > 0))) {
      throw new IllegalArgumentException("'" + name + "' is empty, or has a result with no note");
    }
    if (curves.size() > MOST_CURVES) {
      throw new IllegalArgumentException(
          Numbers.format(
              "'%s' has %d subjects or settings, and a run may give %d curves over pitch",
              name, curves.size(), MOST_CURVES));
    }
    return adding(
        curves.keySet().stream()
            .map(
                it ->
                    new Source(
                        it, Kind.SAVED, asked -> SubjectNotes.saved(curves.get(it), asked))));
  }

  private Comparison adding(Stream<Source> more) {
    return new Comparison(methods, join(subjects, more), recordings, setup);
  }

  /** Adds recordings, up to 500 in all. One whose name is taken gets a number after it. */
  public Comparison and(Recording... more) {
    return new Comparison(
        methods, subjects, join(recordings, Arrays.stream(more).map(file -> file.channels)), setup);
  }

  /** Sets what the methods play. To be measured, it must repeat within 64 cycles. */
  public Comparison tone(Tone tone) {
    return with(new Setup(tone, setup.rate(), setup.syncRatio(), setup.levelDb()));
  }

  /** Sets the methods' sample rate, from 8 to 384 kHz. */
  public Comparison rate(double hz) {
    return with(new Setup(setup.tone(), hz, setup.syncRatio(), setup.levelDb()));
  }

  /** Sets the ratio at which a plain tone is also tried under hard sync: 2.37 otherwise. */
  public Comparison syncRatio(double ratio) {
    return with(new Setup(setup.tone(), setup.rate(), ratio, setup.levelDb()));
  }

  /** Sets the peak of the sine that every effect is fed, from −120 to 40 dBFS: +12 otherwise. */
  public Comparison level(double db) {
    return with(new Setup(setup.tone(), setup.rate(), setup.syncRatio(), db));
  }

  private Comparison with(Setup changed) {
    return new Comparison(methods, subjects, recordings, changed);
  }

  /** Says whether there is nothing to compare yet. */
  public boolean isEmpty() {
    return study.entries().isEmpty() && recordings.isEmpty();
  }

  /** Returns the verdict. */
  @Override
  public String html() {
    return Verdict.of(study).html() + Ranking.table(study, false).html();
  }

  /** Shows each spectrum with its harmonics, aliases and mask, and plays tone and aliases. */
  public Gallery spectra() {
    return new Gallery(Spectra.of(study));
  }

  /**
   * Shows each recording's spectrogram with its aliases marked, and its ASR against pitch or time.
   */
  public Gallery timelines() {
    return new Gallery(Timelines.of(study));
  }

  /** Shows each method's first 2 to 100,000 samples, over the analog waveform. */
  public Gallery waves(int samples) {
    return new Gallery(Waves.of(study, setup.tone(), samples));
  }

  /** Shows and plays each method's tone as it sweeps up by a tenth or more, on one colour scale. */
  public Gallery sweeps(double fromHz, double toHz) {
    return new Gallery(Sweeps.of(study, fromHz, toHz));
  }

  /** Shows ASR against pitch: measured points over the predicted curve. */
  public Gallery asrAgainstPitch() {
    return new Gallery(PitchCharts.asr(study));
  }

  /** Shows the noise-to-mask ratio and the A-weighted SNR against pitch. */
  public Gallery metricsAgainstPitch() {
    return new Gallery(PitchCharts.metrics(study));
  }

  /** Shows DC against pitch. */
  public Gallery dcAgainstPitch() {
    return new Gallery(PitchCharts.dc(study));
  }

  /** Maps each method's ASR over pitch and sync ratio, on one colour scale. */
  public Gallery syncMaps() {
    return new Gallery(SyncMaps.of(study));
  }

  /** Shows each method's pulse, with its response and its checks. */
  public Gallery pulses() {
    return new Gallery(PulseCharts.of(study));
  }

  /** Shows each method's aliases against its time per sample, with its droop. */
  public Gallery qualityAgainstCost() {
    return new Gallery(TradeOff.of(study));
  }

  /** Returns the ranking as an array of objects, with each method's curves and checks. */
  public String json() {
    return StudyResults.json(study);
  }

  /** Returns the ranking, with a header. */
  public String csv() {
    return StudyResults.csv(study);
  }

  private static <T> List<T> join(List<T> first, Stream<T> more) {
    return Stream.concat(first.stream(), more).toList();
  }

  @Override
  public void save(Path stem) throws IOException {
    new Shown(Ranking.table(study, false)).save(stem);
  }

  @Override
  public String toString() {
    return "Comparison["
        + study.entries().size()
        + " methods, "
        + recordings.size()
        + " recordings]";
  }
}
