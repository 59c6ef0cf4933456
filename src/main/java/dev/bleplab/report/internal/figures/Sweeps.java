package dev.bleplab.report.internal.figures;

import dev.bleplab.measure.Spectrum;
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
import dev.bleplab.report.internal.study.Reading;
import dev.bleplab.report.internal.study.Setup;
import dev.bleplab.report.internal.study.Study;
import java.util.Optional;

/** The spectrogram of a rising tone, in which harmonics climb and aliases fall. */
public final class Sweeps {
  static final ColourScale SCALE = new ColourScale("Level (dBFS)", -150, -10);

  /** Slow enough that a harmonic hardly moves within one window. */
  static final double DRAWN_SECONDS = 12;

  static final double HEARD_SECONDS = 2;

  private static final double WINDOW_SECONDS = 0.085;
  private static final Ink WHITE = new Ink(0xffffff, Ink.Marker.CIRCLE);
  private static final int COLUMNS = 480;
  private static final int ROWS = 400;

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
    double topHz = Math.min(rate / 2, 1.2 * Reading.BAND_TOP_HZ);
    try {
      Signal slow = tone.sweepTo(toHz, DRAWN_SECONDS).render(method, rate, DRAWN_SECONDS);
      Signal quick = tone.sweepTo(toHz, HEARD_SECONDS).render(method, rate, HEARD_SECONDS);
      // A window needs sound on both sides, so the picture stops short of each end.
      int window = window(rate);
      double growth = Math.pow(toHz / tone.frequencyHz(), window / 2.0 / slow.length());
      Axis pitch = Axis.log("Pitch (Hz)").range(tone.frequencyHz() * growth, toHz / growth);
      Axis frequency = Axis.linear("Frequency (kHz)").range(0, topHz / 1000);
      double bandKilohertz = Reading.BAND_TOP_HZ / 1000;
      Trace bandTop =
          Trace.of(
              Trace.Style.DASHED,
              new double[] {tone.frequencyHz(), toHz},
              new double[] {bandKilohertz, bandKilohertz});
      Chart map = SCALE.map(method.name(), pitch, frequency, levels(slow, topHz));
      return Panel.of(heading, "", map.with(bandTop.in(WHITE)))
          .playing(Clip.players(Clip.of("Sweep", quick)));
    } catch (UnsupportedToneException e) {
      return Panel.of(heading, e.getMessage() + ".");
    }
  }

  private static int window(double rate) {
    return Math.max(4 * ROWS, (int) (WINDOW_SECONDS * rate));
  }

  static double[][] levels(Signal signal, double topHz) {
    int window = window(signal.rate());
    double[][] levels = new double[COLUMNS][];
    for (int column = 0; column < COLUMNS; column++) {
      int from = (int) ((column + 0.5) * (signal.length() - window) / COLUMNS);
      levels[column] = Spectra.peaks(Spectrum.of(signal.slice(from, from + window)), topHz, ROWS);
    }
    return levels;
  }
}
