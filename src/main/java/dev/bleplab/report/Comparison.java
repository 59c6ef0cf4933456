package dev.bleplab.report;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.baseline.shaper.Shaper;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.report.internal.figures.MethodCharts;
import dev.bleplab.report.internal.figures.PitchCharts;
import dev.bleplab.report.internal.figures.PulseCharts;
import dev.bleplab.report.internal.figures.Ranking;
import dev.bleplab.report.internal.figures.Spectra;
import dev.bleplab.report.internal.figures.Timelines;
import dev.bleplab.report.internal.figures.TradeOff;
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.study.Channel;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.StudyResults;
import dev.bleplab.report.internal.study.SubjectEntry;
import dev.bleplab.result.Playable;
import dev.bleplab.result.Result;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Methods, subjects, saved runs and recordings side by side. Shown, it is the verdict: a ranked
 * table and a few sentences. Methods play a saw at 1237 Hz and 48 kHz unless told otherwise.
 * Immutable; nothing is measured until a view asks for it, and then only once.
 */
public final class Comparison implements View {
  /** The methods of the default report. */
  public static final List<String> USUAL_METHODS =
      List.of("optimal", "minphase", "kaiser:32", "minblep", "polyblep", "oversample:4", "naive");

  /** A saved run with more settings than this is a hunt, whose cases make no curves. */
  private static final int MOST_CURVES = 20;

  final Study study;

  private Comparison(Study study) {
    this.study = study;
  }

  /** Compares methods and waveshapers that are named as on the command line, or starts empty. */
  public static Comparison of(String... methods) {
    Comparison all = new Comparison(new Study(List.of(), List.of(), Setup.USUAL));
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
    return adding(Stream.of(more).map(method -> setup -> new MethodEntry(method, setup)));
  }

  /** Adds a method or a {@linkplain Shaper#named waveshaper} by its name. */
  public Comparison and(String name) {
    List<Effect> shapers = Shaper.named(name);
    return shapers.isEmpty() ? and(Methods.parse(name)) : and(shapers.toArray(Effect[]::new));
  }

  /** Adds effects, which count as methods. Each is fed a sine at the tone's pitch. */
  public Comparison and(Effect... more) {
    return adding(
        Stream.of(more)
            .map(it -> setup -> new SubjectEntry(it.name(), Playable.of(it), true, setup)));
  }

  /** Adds a probe's subject, which counts as a method. It plays the pitches that they play. */
  public Comparison and(Playable subject) {
    return subject.playing(it -> and(it.name(), subject, it.isEffect()));
  }

  private Comparison and(String name, Playable subject, boolean isEffect) {
    return adding(Stream.of(setup -> new SubjectEntry(name, subject, isEffect, setup)));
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
      String label = oneSource ? name : name + ": " + note.source();
      for (String key : swept.stream().filter(note.settings()::containsKey).toList()) {
        label += " (" + key + " " + Numbers.plain(note.settings().get(key)) + ")";
      }
      curves.computeIfAbsent(label, key -> new ArrayList<>()).add(note);
    }
    if (run.isEmpty() || run.stream().anyMatch(note -> !(note.hz() > 0))) {
      throw new IllegalArgumentException("'" + name + "' is empty, or has a result with no note");
    }
    String rule = "'" + name + "' may have up to " + MOST_CURVES + " subjects or settings";
    Setup.require(curves.size() <= MOST_CURVES, rule, curves.size());
    return adding(
        curves.keySet().stream().map(it -> setup -> new SubjectEntry(it, curves.get(it), setup)));
  }

  private Comparison adding(Stream<Function<Setup, Entry>> more) {
    List<Function<Setup, Entry>> all = Stream.concat(study.sources.stream(), more).toList();
    return new Comparison(new Study(all, study.recordings, study.setup));
  }

  /** Adds recordings, up to 500 in all. One whose name is taken gets a number after it. */
  public Comparison and(Recording... more) {
    List<List<Channel>> all = new ArrayList<>(study.recordings);
    Stream.of(more).forEach(recording -> all.add(recording.channels));
    return new Comparison(new Study(study.sources, all, study.setup));
  }

  /** Sets what the methods play. To be measured, it must repeat within 64 cycles. */
  public Comparison tone(Tone tone) {
    return with(it -> new Setup(tone, it.rate(), it.syncRatio(), it.levelDb()));
  }

  /** Sets the methods' sample rate, from 8 to 384 kHz. */
  public Comparison rate(double hz) {
    return with(it -> new Setup(it.tone(), hz, it.syncRatio(), it.levelDb()));
  }

  /** Sets the ratio at which a plain tone is also tried under hard sync: 2.37 otherwise. */
  public Comparison syncRatio(double ratio) {
    return with(it -> new Setup(it.tone(), it.rate(), ratio, it.levelDb()));
  }

  /** Sets the peak of the sine that every effect is fed, from −120 to 40 dBFS: +12 otherwise. */
  public Comparison level(double db) {
    return with(it -> new Setup(it.tone(), it.rate(), it.syncRatio(), db));
  }

  private Comparison with(UnaryOperator<Setup> change) {
    return new Comparison(new Study(study.sources, study.recordings, change.apply(study.setup)));
  }

  /** Says whether there is nothing to compare yet. */
  public boolean isEmpty() {
    return study.entries.isEmpty();
  }

  /** Returns the verdict. */
  @Override
  public String html() {
    return Verdict.of(study).html() + new Ranking(study, false).table().html();
  }

  /** Shows each spectrum with its harmonics, aliases and mask, and plays tone and aliases. */
  public Gallery spectra() {
    return new Gallery(Spectra.of(study));
  }

  /** Shows each recording's spectrogram with its aliases marked, and its ASR as it goes. */
  public Gallery timelines() {
    return new Gallery(Timelines.of(study));
  }

  /** Shows each method's first 2 to 100,000 samples, over the analog waveform. */
  public Gallery waves(int samples) {
    return new Gallery(new MethodCharts(study).waves(study.setup.tone(), samples));
  }

  /** Shows and plays each method's tone as it sweeps up by a tenth or more, on one colour scale. */
  public Gallery sweeps(double fromHz, double toHz) {
    return new Gallery(new MethodCharts(study).sweeps(fromHz, toHz));
  }

  /** Shows ASR against pitch: measured points over the predicted curve. */
  public Gallery asrAgainstPitch() {
    return new Gallery(new PitchCharts(study).asr());
  }

  /** Shows the noise-to-mask ratio and the A-weighted SNR against pitch. */
  public Gallery metricsAgainstPitch() {
    return new Gallery(new PitchCharts(study).metrics());
  }

  /** Shows DC against pitch. */
  public Gallery dcAgainstPitch() {
    return new Gallery(new PitchCharts(study).dc());
  }

  /** Maps each method's ASR over pitch and sync ratio, on one colour scale. */
  public Gallery syncMaps() {
    return new Gallery(new MethodCharts(study).syncMaps());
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
    return new StudyResults(study).json();
  }

  /** Returns the ranking, with a header. */
  public String csv() {
    return new StudyResults(study).csv();
  }

  @Override
  public void save(Path stem) throws IOException {
    new Gallery(new Ranking(study, false).table()).save(stem);
  }
}
