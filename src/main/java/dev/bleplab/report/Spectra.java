package dev.bleplab.report;

import static dev.bleplab.plot.Trace.Style.AREA;
import static dev.bleplab.plot.Trace.Style.STEMS;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.util.Comparator.comparingDouble;
import static java.util.function.BinaryOperator.maxBy;
import static java.util.stream.Collectors.toMap;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;

/** The spectrum of a tone, with its harmonics, aliases and mask. All share one level axis. */
final class Spectra {
  private static final double LOWEST_DB = -210;
  private static final int POINTS = 700;
  private static final Ink SPECTRUM = new Ink(0xb4bac1, Ink.Marker.CIRCLE);
  private static final Ink MASK = new Ink(0xa8946a, Ink.Marker.CIRCLE);

  private static final Ink MASK_EDGE = new Ink(0x6b5624, Ink.Marker.CIRCLE);

  private Spectra() {}

  static Panel panel(String name, Ink ink, Reading reading) {
    Swatch heading = Swatch.of(name, ink);
    if (reading.result().isEmpty()) {
      return Panel.of(heading, reading.refusal() + ".");
    }
    Aliasing tone = reading.result().get();
    return Panel.of(heading, caption(tone), chart(name, ink, tone))
        .playing(Clip.of(tone))
        .warning(tone.warnings());
  }

  static List<Panel> panels(Recording file, Ink ink) {
    return file.shown.values().stream()
        .map(
            note ->
                panel(file.nameOf(note.number()), ink, Reading.of(note.aliasing()))
                    .warning(note.warnings()))
        .toList();
  }

  private static String caption(Aliasing tone) {
    String asr = Text.hz(tone.f0Hz()) + ", ASR " + Text.db(tone.asrDb());
    int audible = tone.audibleAliases().size();
    return switch (tone.verdict()) {
      case HIDDEN -> Text.hz(tone.f0Hz()) + ": any aliases are hidden under the harmonics.";
      case NONE_FOUND -> asr + ", in which no alias was found.";
      case ALIASED ->
          asr
              + "; "
              + (audible == 0 ? "no alias" : audible == 1 ? "1 alias" : audible + " aliases")
              + " above the mask.";
    };
  }

  static Chart chart(String name, Spectrum spectrum) {
    double nyquistHz = spectrum.hz(spectrum.size() - 1);
    Trace trace = envelope(spectrum, nyquistHz);
    return blank(name, nyquistHz, 0).with(trace.in(Ink.DARK));
  }

  private static Chart chart(String name, Ink ink, Aliasing tone) {
    double topHz = Math.min(tone.signal().rate() / 2, 1.2 * Reading.BAND_TOP_HZ);
    Masking masking = tone.masking();
    double fullScaleDbSpl = masking.levelDbSpl(1);
    double[] kilohertz = new double[POINTS];
    Arrays.setAll(kilohertz, i -> (i + 0.5) * topHz / POINTS / 1000);
    double[] maskDb =
        Arrays.stream(kilohertz).map(f -> masking.maskDbSpl(1000 * f) - fullScaleDbSpl).toArray();
    return blank(name, topHz, Text.decibels(tone.signal().peak()))
        .with(Trace.of(AREA, kilohertz, maskDb).in(MASK))
        .with(envelope(tone.spectrum(), topHz).in(SPECTRUM).named("spectrum"))
        .with(stems(tone.aliases(), topHz).in(ink).named("aliases"))
        .with(stems(tone.harmonics(), topHz).in(Ink.DARK).named("harmonics"))
        .with(Trace.of(THIN, kilohertz, maskDb).in(MASK_EDGE).named("mask"));
  }

  /** The axis moves up only for a signal far above full scale, such as integers in text. */
  private static Chart blank(String name, double topHz, double peakDb) {
    double shiftDb = peakDb > 10 ? 50 * Math.ceil(peakDb / 50) : 0;
    return Chart.of(
            name,
            Axis.linear("Frequency (kHz)").range(0, topHz / 1000),
            Axis.linear("Level (dBFS)").range(LOWEST_DB + shiftDb, 12 + shiftDb))
        .shaded(Reading.BAND_TOP_HZ / 1000, Math.max(Reading.BAND_TOP_HZ, topHz) / 1000);
  }

  /** Of lines that would be drawn on top of each other, only the tallest is kept. */
  private static Trace stems(List<Partial> lines, double topHz) {
    Collection<Partial> kept =
        lines.stream()
            .collect(
                toMap(
                    line -> (int) (POINTS * line.hz() / topHz),
                    line -> line,
                    maxBy(comparingDouble(Partial::amplitude)),
                    TreeMap::new))
            .values();
    return Trace.of(
        STEMS,
        kept.stream().mapToDouble(line -> line.hz() / 1000).toArray(),
        kept.stream().mapToDouble(line -> Text.decibels(line.amplitude())).toArray());
  }

  /** Keeps the highest point in each pixel's width, so that no line is lost. */
  private static Trace envelope(Spectrum spectrum, double topHz) {
    int points = Math.min(POINTS, (int) (topHz / spectrum.hz(1)));
    double[] kilohertz = new double[points];
    Arrays.setAll(kilohertz, i -> (i + 0.5) * topHz / points / 1000);
    return Trace.of(THIN, kilohertz, peaks(spectrum, topHz, points));
  }

  static double[] peaks(Spectrum spectrum, double topHz, int count) {
    double[] peaks = new double[count];
    Arrays.fill(peaks, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < spectrum.size() && spectrum.hz(i) < topHz; i++) {
      int slot = (int) (count * spectrum.hz(i) / topHz);
      peaks[slot] = Math.max(peaks[slot], spectrum.levelDb(i));
    }
    return peaks;
  }
}
