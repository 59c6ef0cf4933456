package dev.bleplab.report;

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
import dev.bleplab.report.internal.figures.Verdict;
import dev.bleplab.report.internal.figures.Waves;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.StudyResults;
import java.util.Arrays;
import java.util.List;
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
      List.of("optimal", "minphase", "kaiser:32", "minblep", "polyblep", "oversample:4", "naive");

  final Study study;

  private final List<Method> methods;
  private final List<List<FileStudy>> recordings;
  private final Setup setup;

  private Comparison(List<Method> methods, List<List<FileStudy>> recordings, Setup setup) {
    this.methods = methods;
    this.recordings = recordings;
    this.setup = setup;
    study = new Study(methods, recordings, setup);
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
    return new Comparison(join(methods, Arrays.stream(more)), recordings, setup);
  }

  /** Adds recordings, up to 500 in all. One whose name is taken gets a number after it. */
  public Comparison and(Recording... more) {
    return new Comparison(
        methods, join(recordings, Arrays.stream(more).map(file -> file.channels)), setup);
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

  /** Shows each method's ASR against its time per sample. */
  public Gallery qualityAgainstCost() {
    return new Gallery(PitchCharts.cost(study));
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
  public String toString() {
    return "Comparison[" + methods.size() + " methods, " + recordings.size() + " recordings]";
  }
}
