package dev.bleplab.report.internal.figures;

import dev.bleplab.osc.Method;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.ColourScale;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.ToneReading;
import java.util.Optional;

/** The spectrogram of a rising tone, in which harmonics climb and aliases fall. */
public final class Sweeps {
  static final ColourScale SCALE = new ColourScale("Level (dBFS)", -150, -10);

  /** Slow enough that a harmonic hardly moves within one window. */
  static final double DRAWN_SECONDS = 12;

  static final double HEARD_SECONDS = 2;

  private static final Ink WHITE = new Ink(0xffffff, Ink.Marker.CIRCLE);

  private Sweeps() {}

  public static Panels of(Study comparison, double fromHz, double toHz) {
    if (!(fromHz >= 1 && toHz >= 1.1 * fromHz)) {
      throw new IllegalArgumentException(
          "a sweep starts at 1 Hz or more and rises by a tenth or more, not from "
              + fromHz
              + " to "
              + toHz);
    }
    Setup setup = comparison.setup();
    Tone start = setup.tone().frequencyHz(fromHz);
    return Panels.grid(
        comparison.each(study -> panel(study.method(), study.ink(), start, toHz, setup.rate())),
        Optional.of(SCALE));
  }

  private static Panel panel(Method method, Ink ink, Tone tone, double toHz, double rate) {
    Swatch heading = Swatch.of(method.name(), ink);
    try {
      Tone slow = tone.sweepTo(toHz, DRAWN_SECONDS);
      Spectrogram levels = Spectrogram.of(slow.render(method, rate, DRAWN_SECONDS));
      Axis pitch =
          Axis.log("Pitch (Hz)")
              .range(
                  slow.frequencyHzAt(levels.fromSeconds()), slow.frequencyHzAt(levels.toSeconds()));
      Signal quick = tone.sweepTo(toHz, HEARD_SECONDS).render(method, rate, HEARD_SECONDS);
      return Panel.of(heading, "", map(method.name(), pitch, levels, tone.frequencyHz(), toHz))
          .playing(Clip.players(Clip.of("Sweep", quick)));
    } catch (UnsupportedToneException e) {
      return Panel.of(heading, e.getMessage() + ".");
    }
  }

  /** A spectrogram, with dashes at the top of the band from one x to another. */
  static Chart map(String title, Axis x, Spectrogram levels, double fromX, double toX) {
    Axis frequency = Axis.linear("Frequency (kHz)").range(0, levels.topHz() / 1000);
    double kilohertz = ToneReading.BAND_TOP_HZ / 1000;
    Trace bandTop =
        Trace.of(
            Trace.Style.DASHED, new double[] {fromX, toX}, new double[] {kilohertz, kilohertz});
    return SCALE.map(title, x, frequency, levels.levels()).with(bandTop.in(WHITE));
  }
}
