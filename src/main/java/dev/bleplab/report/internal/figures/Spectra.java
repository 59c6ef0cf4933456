package dev.bleplab.report.internal.figures;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.plot.Trace.Style.AREA;
import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.RINGS;
import static dev.bleplab.plot.Trace.Style.STEMS;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparingDouble;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Prose;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.Entry;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Reading;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The spectra of tones, with their harmonics, aliases and masks. */
public final class Spectra {
  static final int POINTS = 700;

  /** The level axis ends 40 dB below the cleanest tone's worst alias, within these limits. */
  private static final double SHALLOWEST_DB = -120;

  private static final double DEEPEST_DB = -250;
  private static final Ink HARMONICS = new Ink(Ink.DARK.rgb(), Ink.Marker.SQUARE);

  private record Item(String name, Ink ink, Reading reading, List<String> warnings) {}

  private Spectra() {}

  /** Every method's tone, and each recording's worst notes. */
  public static Panels of(Study study) {
    study.each(study.played, Entry::result);
    List<Item> items = new ArrayList<>();
    for (Entry it : study.entries) {
      it.reading()
          .ifPresent(read -> items.add(new Item(it.name, it.ink, read, it.result().warnings())));
    }
    return gallery("", items);
  }

  /** One measured tone. */
  public static Panels of(String name, Aliasing tone) {
    return gallery("", List.of(item(name, Study.SHARED_INK, Reading.of(tone))));
  }

  public static Panels synced(Study study) {
    return gallery(
        "sync-",
        study.each(study.methods(), it -> item(it.name, it.ink, it.synced.get().orElseThrow())));
  }

  private static Item item(String name, Ink ink, Reading reading) {
    return new Item(name, ink, reading, reading.tone().map(Aliasing::warnings).orElse(List.of()));
  }

  /** Returns where a report has a spectrum. The prefix of a synced one is "sync-". */
  static String address(String prefix, String name) {
    return prefix + "spectrum-" + URLEncoder.encode(name, UTF_8);
  }

  /** All share one level axis. */
  private static Panels gallery(String prefix, List<Item> items) {
    double footDb =
        items.stream()
            .flatMap(item -> item.reading.trusted().stream())
            .mapToDouble(tone -> tone.worstAliasDb() + Text.decibels(tone.signal().peak()))
            .filter(db -> db > DEEPEST_DB)
            .map(db -> Math.max(DEEPEST_DB, 10 * Math.floor(db / 10) - 40))
            .reduce(SHALLOWEST_DB, Math::min);
    return Panels.grid(Workers.map(items, it -> panel(it, footDb).at(address(prefix, it.name))));
  }

  private static Panel panel(Item item, double footDb) {
    Swatch heading = Swatch.of(item.name, item.ink);
    if (item.reading.tone().isEmpty()) {
      return new Panel(heading, Prose.typeset(item.reading.cause()) + ".");
    }
    Aliasing tone = item.reading.tone().get();
    NoteCurve curve = new NoteCurve(tone.curve());
    String pitch =
        curve.glides()
            ? "The worst moment of " + curve.keys() + ". Over the whole note"
            : pitch(tone.f0Hz());
    String found =
        tone.aliasesVisible()
            ? tone.answer() + format("; ASR %.1f dB.", tone.asrDb())
            : "any aliases are hidden under the harmonics.";
    Chart chart = chart(item, tone, curve.glides(), footDb);
    return new Panel(heading, pitch + ": " + Prose.typeset(found), chart)
        .playing(Clip.of(tone))
        .warning(item.warnings);
  }

  static String pitch(double hz) {
    return Text.hz(hz) + " (" + Text.key(hz) + ")";
  }

  public static Chart chart(Spectrum spectrum) {
    double nyquistHz = spectrum.hz(spectrum.size() - 1);
    return blank("Spectrum", nyquistHz, 0, -210)
        .with(outline(spectrum, nyquistHz, List.of()).in(Ink.DARK));
  }

  private static Chart chart(Item item, Aliasing tone, boolean glides, double footDb) {
    double topHz = Pitches.shownHz(tone.signal().rate());
    Masking masking = tone.masking();
    double[] khz = centresKhz(topHz, POINTS);
    double[] maskDb =
        Arrays.stream(khz).map(f -> masking.maskDbSpl(1000 * f) - masking.levelDbSpl(1)).toArray();
    Chart chart = blank(item.name, topHz, Text.decibels(tone.signal().peak()), footDb);
    chart = chart.with(Trace.of(AREA, khz, maskDb).in(new Ink(0xc29a45)));
    // The lines are those of one moment, and the spectrum of a whole glide would be a smear.
    if (!glides) {
      chart = chart.with(outline(tone.spectrum(), topHz, tone.aliases()).in(new Ink(0xb9bfc6)));
    }
    return chart
        .with(lines(STEMS, tone.aliases(), topHz).as("aliases", new Ink(item.ink.rgb())))
        .with(lines(STEMS, tone.harmonics(), topHz).as("harmonics", HARMONICS))
        .with(Trace.of(DASHED, khz, maskDb).as("mask", new Ink(0x6b5624)))
        .with(lines(RINGS, tone.audibleAliases(), topHz).as("audible", Ink.DARK));
  }

  /** The top moves up only for a signal far above full scale, such as integers in text. */
  private static Chart blank(String name, double topHz, double peakDb, double footDb) {
    double topDb = 12 + (peakDb > 10 ? 50 * Math.ceil(peakDb / 50) : 0);
    Axis frequency = Axis.linear("Frequency (kHz)").range(0, topHz / 1000);
    return Chart.of(name, frequency, Axis.linear("Level (dBFS)").range(footDb, topDb))
        .shaded(Pitches.BAND_TOP_HZ / 1000, topHz / 1000);
  }

  private static Trace lines(Trace.Style style, List<Partial> lines, double topHz) {
    List<Partial> kept = strongest(lines, topHz / POINTS);
    return Trace.of(style, kept, line -> line.hz() / 1000, line -> Text.decibels(line.amplitude()));
  }

  /** Keeps the strongest line in each band of some width, as the others would be drawn under it. */
  static List<Partial> strongest(List<Partial> lines, double bandHz) {
    Map<Integer, Partial> byBand = new TreeMap<>();
    Comparator<Partial> weakestFirst = comparingDouble(Partial::amplitude);
    lines.stream().sorted(weakestFirst).forEach(it -> byBand.put((int) (it.hz() / bandHz), it));
    return List.copyOf(byBand.values());
  }

  private static double[] centresKhz(double topHz, int count) {
    return IntStream.range(0, count).mapToDouble(i -> (i + 0.5) * topHz / count / 1000).toArray();
  }

  /** The spectrum's outline, less the peaks that would blur the lines drawn over it. */
  private static Trace outline(Spectrum spectrum, double topHz, List<Partial> drawnOver) {
    int points = Math.min(POINTS, (int) (topHz / spectrum.hz(1)));
    double[] levels = Spectrogram.peaks(spectrum, topHz, points);
    BitSet covered = new BitSet();
    for (Partial line : drawnOver) {
      int slot = (int) (points * line.hz() / topHz);
      IntStream.range(Math.max(0, slot - 1), Math.min(points, slot + 2))
          .filter(i -> levels[i] < Text.decibels(line.amplitude()) + 1)
          .forEach(covered::set);
    }
    double[] outline = levels.clone();
    for (int i : covered.stream().toArray()) {
      double before = levels[Math.max(0, covered.previousClearBit(i))];
      double after = levels[Math.min(points - 1, covered.nextClearBit(i))];
      outline[i] = Math.min(levels[i], Math.min(before, after));
    }
    return Trace.of(THIN, centresKhz(topHz, points), outline);
  }
}
