package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.THIN;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.MethodEntry;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.SyncMap;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The figures that have a panel for each of our methods. */
public record MethodCharts(Study study) {
  private static final ColourScale ASR = new ColourScale("ASR (dB)", -180, 0);
  private static final Axis TIME = Axis.linear("Time (samples)");
  private static final Axis LEVEL = Axis.linear("Level (full scale = 1)");

  /** A drawn sweep is so slow that a harmonic hardly moves within one window. */
  private static final double DRAWN_SECONDS = 12;

  private static final double HEARD_SECONDS = 2;

  /** A method that cannot make the tone gets the reason in place of a chart. */
  private Panels each(Function<MethodEntry, Panel> draw) {
    return Panels.grid(
        study.each(study.methods(), method -> attempt(method, draw, e -> panel(method, e + "."))));
  }

  private static <T> T attempt(
      MethodEntry method, Function<MethodEntry, T> work, Function<String, T> ifUnsupported) {
    try {
      return work.apply(method);
    } catch (UnsupportedToneException e) {
      return ifUnsupported.apply(e.getMessage());
    }
  }

  private static Panel panel(Entry entry, String caption, Chart... charts) {
    return new Panel(Swatch.of(entry.name, entry.ink), caption, charts);
  }

  /** The spectrogram of a rising tone, in which harmonics climb and aliases fall. */
  public Panels sweeps(double fromHz, double toHz) {
    String rule = "a sweep starts at 1 Hz or more and rises by a tenth or more";
    Setup.require(fromHz >= 1 && toHz >= 1.1 * fromHz, rule, "from " + fromHz + " to " + toHz);
    double rate = study.setup.rate();
    Tone slow = study.setup.tone().frequencyHz(fromHz).sweepTo(toHz, DRAWN_SECONDS);
    Tone quick = slow.sweepTo(toHz, HEARD_SECONDS);
    return each(
        it -> {
          Spectrogram levels = Spectrogram.of(slow.render(it.method, rate, DRAWN_SECONDS));
          double lowHz = slow.frequencyHzAt(levels.fromSeconds);
          Axis pitch = Axis.log("Pitch (Hz)").range(lowHz, slow.frequencyHzAt(levels.toSeconds));
          List<Clip> sound = Clip.of("Sweep", quick.render(it.method, rate, HEARD_SECONDS));
          return panel(it, "", Timelines.map(it.name, pitch, levels)).playing(sound);
        });
  }

  /** ASR over pitch and sync ratio, on one colour scale. */
  public Panels syncMaps() {
    return each(
        it -> {
          SyncMap map = new SyncMap(it.method, study.setup.rate());
          double[][] levels = map.levels(study.setup.tone());
          double[] all = Stream.of(levels).flatMapToDouble(Arrays::stream).toArray();
          DoubleSummaryStatistics span =
              Arrays.stream(all).filter(Double::isFinite).summaryStatistics();
          if (span.getCount() == 0) {
            return panel(it, "The tone is silent.");
          }
          String caption = "From " + Text.db(span.getMin()) + " to " + Text.db(span.getMax()) + ".";
          caption += span.getCount() < all.length ? " A green cell could not be measured." : "";
          String title = "ASR of " + it.name + " under hard sync";
          return panel(it, caption, ASR.map(title, map.pitches(), SyncMap.RATIOS, levels));
        });
  }

  /** The first samples, over the analog waveform that they stand for, on one scale. */
  public Panels waves(Tone tone, int samples) {
    Setup.require(
        samples >= 2 && samples <= 100_000, "a figure shows 2 to 100000 samples", samples);
    double rate = study.setup.rate();
    Function<MethodEntry, Signal> render = it -> tone.render(it.method, rate, samples / rate);
    DoubleStream peaks =
        study.methods().stream()
            .mapToDouble(it -> attempt(it, render.andThen(Signal::peak), e -> 0.0));
    double top = 1.1 * peaks.reduce(1, Math::max);
    Axis time = TIME.range(-0.8, samples - 0.2);
    Trace analog = analog(tone, rate, samples).as("analog", Ink.GREY);
    Function<MethodEntry, Chart> blank = it -> Chart.of(it.name, time, LEVEL.range(-top, top));
    return each(
        it -> panel(it, "", blank.apply(it).with(analog, samples(render.apply(it), it.ink))));
  }

  private static Trace analog(Tone tone, double rate, int samples) {
    // A sync delay and a sync input are tied to the rate, so they cannot be drawn at another.
    if (tone.sync().filter(sync -> !sync.isPlain() && !sync.isSoft()).isPresent()) {
      return Trace.samples(THIN, new double[0]);
    }
    int finer = Math.max(4, 4000 / samples);
    Trace fine =
        Trace.samples(THIN, tone.render(Pulses.naive(), rate * finer, samples / rate).samples());
    return Trace.of(THIN, Arrays.stream(fine.x()).map(n -> n / finer).toArray(), fine.y());
  }

  /** The start of a signal, its spectrum and a player. */
  public static Panels of(Signal signal) {
    double hz = signal.tone().map(tone -> Math.abs(tone.frequencyHz())).orElse(0.0);
    Signal start = head(signal, hz > 0 ? Math.min(3 / hz, 0.1) : 0.01);
    Signal played = head(signal, 10);
    String caption =
        Text.unit(Text.significant(signal.seconds(), 3), "s") + " at " + Text.hz(signal.rate());
    caption += played.length() < signal.length() ? "; only its start is analysed and played." : ".";
    Chart wave = Chart.of("The first samples", TIME, LEVEL).with(samples(start, Ink.DARK));
    Swatch name = Swatch.plain(signal.tone().map(Tone::toString).orElse("Signal"));
    Panel panel = new Panel(name, caption, wave, Spectra.chart(Spectrum.of(played)));
    List<Clip> sound = played.seconds() < 0.01 ? List.of() : Clip.of("Signal", played);
    return Panels.rows(List.of(panel.playing(sound)));
  }

  private static Signal head(Signal signal, double seconds) {
    return signal.slice(0, (int) Math.min(signal.length(), 2 + seconds * signal.rate()));
  }

  private static Trace samples(Signal signal, Ink ink) {
    Trace.Style style = signal.length() > 150 ? LINE : DOTS;
    return Trace.samples(style, signal.samples()).as("samples", new Ink(ink.rgb()));
  }
}
