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
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.MethodStudy;
import dev.bleplab.report.internal.study.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Samples against time. */
public final class Waves {
  private static final int ANALOG_POINTS = 4000;
  private static final int MOST_DOTS = 150;
  private static final double CYCLES_SHOWN = 3;
  private static final double SECONDS_SHOWN = 0.01;
  private static final double MOST_SECONDS_PLAYED = 10;
  private static final Axis TIME = Axis.linear("Time (samples)");
  private static final Axis LEVEL = Axis.linear("Level (full scale = 1)");

  private Waves() {}

  /** Each method's first samples, over the analog waveform that they stand for, on one scale. */
  public static Panels of(Study comparison, Tone tone, int samples) {
    if (samples < 2 || samples > 100_000) {
      throw new IllegalArgumentException("a figure shows 2 to 100000 samples, not " + samples);
    }
    List<MethodStudy> studies = comparison.methods();
    double rate = comparison.setup().rate();
    Map<MethodStudy, Signal> made = new HashMap<>();
    Map<MethodStudy, String> refusals = new HashMap<>();
    for (MethodStudy study : studies) {
      try {
        made.put(study, tone.render(study.method(), rate, samples / rate));
      } catch (UnsupportedToneException e) {
        refusals.put(study, e.getMessage() + ".");
      }
    }
    double top =
        1.1 * Math.max(1, made.values().stream().mapToDouble(Signal::peak).max().orElse(0));
    // A sync delay and a sync input are tied to the rate, so they cannot be drawn at another.
    boolean hasAnalog = tone.sync().filter(sync -> !sync.isPlain() && !sync.isSoft()).isEmpty();
    List<Panel> panels = new ArrayList<>();
    for (MethodStudy study : studies) {
      if (refusals.containsKey(study)) {
        panels.add(Panel.of(Swatch.of(study.name(), study.ink()), refusals.get(study)));
        continue;
      }
      Chart chart = Chart.of(study.name(), TIME.range(-0.8, samples - 0.2), LEVEL.range(-top, top));
      chart = hasAnalog ? chart.with(analog(tone, rate, samples)) : chart;
      panels.add(
          Panel.of(
              Swatch.of(study.name(), study.ink()),
              "",
              withSamples(chart, made.get(study), study.ink())));
    }
    return Panels.grid(panels, Optional.empty());
  }

  /** The start of a signal, its spectrum and a player. */
  public static Panel panel(Signal signal) {
    double cycle = signal.tone().map(tone -> Math.abs(tone.frequencyHz())).orElse(0.0);
    double seconds = cycle > 0 ? CYCLES_SHOWN / cycle : SECONDS_SHOWN;
    Signal start = head(signal, Math.min(seconds, 10 * SECONDS_SHOWN));
    String name = signal.tone().map(Tone::toString).orElse("Signal");
    Signal played = head(signal, MOST_SECONDS_PLAYED);
    String caption =
        Text.unit(Text.significant(signal.seconds(), 3), "s")
            + " at "
            + Text.hz(signal.rate())
            + (played.length() < signal.length()
                ? "; only its start is analysed and played."
                : ".");
    return Panel.of(
            Swatch.plain(name),
            caption,
            withSamples(Chart.of("The first samples", TIME, LEVEL), start, Ink.DARK),
            Spectra.chart("Spectrum", Spectrum.of(played)))
        .playing(
            played.seconds() < SECONDS_SHOWN ? List.of() : Clip.players(Clip.of("Signal", played)));
  }

  private static Signal head(Signal signal, double seconds) {
    return signal.slice(0, (int) Math.min(signal.length(), 2 + seconds * signal.rate()));
  }

  private static Chart withSamples(Chart chart, Signal signal, Ink ink) {
    Trace.Style style = signal.length() > MOST_DOTS ? LINE : DOTS;
    Ink round = new Ink(ink.rgb(), Ink.Marker.CIRCLE);
    return chart.with(Trace.samples(style, signal.samples()).in(round).named("samples"));
  }

  private static Trace analog(Tone tone, double rate, int samples) {
    int finer = Math.max(4, ANALOG_POINTS / samples);
    double[] levels = tone.render(Pulses.naive(), rate * finer, samples / rate).samples();
    double[] times = new double[levels.length];
    Arrays.setAll(times, i -> (double) i / finer);
    return Trace.of(THIN, times, levels).in(Ink.GREY).named("analog");
  }
}
