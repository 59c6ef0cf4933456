package dev.bleplab.report.internal.figures;

import static dev.bleplab.plot.Trace.Style.AREA;
import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.RINGS;
import static dev.bleplab.plot.Trace.Style.STEMS;
import static dev.bleplab.plot.Trace.Style.THIN;
import static java.util.Comparator.comparingDouble;
import static java.util.function.BinaryOperator.maxBy;
import static java.util.stream.Collectors.toMap;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import dev.bleplab.measure.Spectrum;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Trace;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Panels;
import dev.bleplab.report.internal.page.Swatch;
import dev.bleplab.report.internal.study.FileStudy;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.Spectrogram;
import dev.bleplab.report.internal.study.Study;
import dev.bleplab.report.internal.study.ToneReading;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** The spectra of tones, with their harmonics, aliases and masks. */
public final class Spectra {
  static final String PLAIN = "spectrum";
  static final String SYNCED = "sync-spectrum";

  /** The level axis ends this far below the cleanest tone's worst alias, within these limits. */
  private static final double DEPTH_DB = 40;

  private static final double SHALLOWEST_DB = -120;
  private static final double DEEPEST_DB = -250;
  private static final double PLAIN_FOOT_DB = -210;

  private static final double SAME_DB = 1;
  private static final int POINTS = 700;
  private static final Ink SPECTRUM = new Ink(0xb9bfc6, Ink.Marker.CIRCLE);
  private static final Ink MASK = new Ink(0xc29a45, Ink.Marker.CIRCLE);
  private static final Ink MASK_EDGE = new Ink(0x6b5624, Ink.Marker.CIRCLE);

  /** One tone to show. */
  record Subject(String name, Ink ink, ToneReading reading, List<String> warnings) {
    Subject(String name, Ink ink, ToneReading reading) {
      this(name, ink, reading, reading.tone().map(Aliasing::warnings).orElse(List.of()));
    }
  }

  private Spectra() {}

  /** Every method's tone, and each recording's worst notes. */
  public static Panels of(Study comparison) {
    List<Subject> subjects =
        new ArrayList<>(
            comparison.eachEntry(entry -> new Subject(entry.name(), entry.ink(), entry.plain())));
    comparison.files().forEach(file -> subjects.addAll(subjects(file, comparison.ink(file))));
    return gallery(PLAIN, subjects);
  }

  /** One measured tone. */
  public static Panels of(String name, Aliasing tone) {
    return gallery(PLAIN, List.of(new Subject(name, FileStudy.SHARED_INK, ToneReading.of(tone))));
  }

  public static Panels synced(Study comparison) {
    return gallery(
        SYNCED,
        comparison.each(
            study -> new Subject(study.name(), study.ink(), study.synced().orElseThrow())));
  }

  private static List<Subject> subjects(FileStudy file, Ink ink) {
    return file.shown().stream()
        .map(
            note ->
                new Subject(
                    file.nameOf(note.number()),
                    ink,
                    ToneReading.of(note.aliasing()),
                    note.warnings()))
        .toList();
  }

  /** Where a report has the {@link #PLAIN} or {@link #SYNCED} spectrum of a row. */
  static String address(String kind, String name) {
    return kind + "-" + URLEncoder.encode(name, StandardCharsets.UTF_8);
  }

  /** All share one level axis. */
  private static Panels gallery(String kind, List<Subject> subjects) {
    double cleanestDb =
        subjects.stream()
            .flatMap(subject -> subject.reading().trusted().stream())
            .mapToDouble(tone -> tone.worstAliasDb() + Text.decibels(tone.signal().peak()))
            .filter(levelDb -> levelDb > DEEPEST_DB)
            .min()
            .orElse(0);
    double footDb =
        Math.max(
            DEEPEST_DB, Math.min(SHALLOWEST_DB, 10 * Math.floor((cleanestDb - DEPTH_DB) / 10)));
    return Panels.grid(
        Workers.map(subjects, each -> panel(each, footDb).at(address(kind, each.name()))),
        Optional.empty());
  }

  private static Panel panel(Subject subject, double footDb) {
    Swatch heading = Swatch.of(subject.name(), subject.ink());
    if (subject.reading().tone().isEmpty()) {
      return Panel.of(heading, subject.reading().refusal().orElseThrow().cause() + ".");
    }
    Aliasing tone = subject.reading().tone().get();
    return Panel.of(heading, caption(tone), chart(subject.name(), subject.ink(), tone, footDb))
        .playing(Clip.players(Clip.of(tone)))
        .warning(subject.warnings());
  }

  private static String caption(Aliasing tone) {
    NoteCurve curve = NoteCurve.of(tone);
    String pitch =
        curve.glides()
            ? "The worst moment of " + curve.keys()
            : Text.hz(tone.f0Hz()) + " (" + Text.key(tone.f0Hz()) + ")";
    if (!tone.aliasesVisible()
        || (tone.aliasDb().isEmpty() && Double.isInfinite(tone.aliasUpperDb()))) {
      return pitch + ": any aliases are hidden under the harmonics.";
    }
    Answer answer = tone.answer();
    String found =
        answer.aliasDb().isEmpty()
            ? "no aliases down to " + Text.db(answer.aliasUpperDb())
            : "aliases at "
                + Text.db(answer.aliasDb().getAsDouble())
                + (answer.audible()
                    ? ", audible by " + Text.db(-answer.maskMarginDb().orElseThrow())
                    : ", below the mask");
    return pitch
        + (curve.glides() ? ". Over the whole note: " : ": ")
        + found
        + "; ASR "
        + Text.db(tone.asrDb())
        + ".";
  }

  public static Chart chart(String name, Spectrum spectrum) {
    double nyquistHz = spectrum.hz(spectrum.size() - 1);
    Trace trace = envelope(spectrum, nyquistHz, List.of());
    return blank(name, nyquistHz, 0, PLAIN_FOOT_DB).with(trace.in(Ink.DARK));
  }

  private static Chart chart(String name, Ink ink, Aliasing tone, double footDb) {
    double topHz = ToneReading.shownHz(tone.signal().rate());
    Masking masking = tone.masking();
    double fullScaleDbSpl = masking.levelDbSpl(1);
    double[] kilohertz = new double[POINTS];
    Arrays.setAll(kilohertz, i -> (i + 0.5) * topHz / POINTS / 1000);
    double[] maskDb =
        Arrays.stream(kilohertz).map(f -> masking.maskDbSpl(1000 * f) - fullScaleDbSpl).toArray();
    // The lines are those of one moment, and the spectrum of a whole glide would be a smear.
    Trace rest =
        NoteCurve.of(tone).glides()
            ? Trace.samples(THIN, new double[0])
            : envelope(tone.spectrum(), topHz, tone.aliases());
    // In print, the second series with one marker is hollow, which tells the two apart in grey.
    Ink round = new Ink(ink.rgb(), Ink.DARK.marker());
    return blank(name, topHz, Text.decibels(tone.signal().peak()), footDb)
        .with(Trace.of(AREA, kilohertz, maskDb).in(MASK))
        .with(rest.in(SPECTRUM))
        .with(lines(STEMS, "aliases", tone.aliases(), topHz).in(round))
        .with(lines(STEMS, "harmonics", tone.harmonics(), topHz).in(Ink.DARK))
        .with(Trace.of(DASHED, kilohertz, maskDb).in(MASK_EDGE).named("mask"))
        .with(lines(RINGS, "audible", tone.audibleAliases(), topHz).in(Ink.DARK));
  }

  /** The top moves up only for a signal far above full scale, such as integers in text. */
  private static Chart blank(String name, double topHz, double peakDb, double footDb) {
    double shiftDb = peakDb > 10 ? 50 * Math.ceil(peakDb / 50) : 0;
    return Chart.of(
            name,
            Axis.linear("Frequency (kHz)").range(0, topHz / 1000),
            Axis.linear("Level (dBFS)").range(footDb, 12 + shiftDb))
        .shaded(ToneReading.BAND_TOP_HZ / 1000, Math.max(ToneReading.BAND_TOP_HZ, topHz) / 1000);
  }

  /** Of lines that would be drawn on top of each other, only the tallest is kept. */
  private static Trace lines(Trace.Style style, String name, List<Partial> lines, double topHz) {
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
            style,
            kept.stream().mapToDouble(line -> line.hz() / 1000).toArray(),
            kept.stream().mapToDouble(line -> Text.decibels(line.amplitude())).toArray())
        .named(lines.isEmpty() ? "" : name);
  }

  /**
   * The spectrum's outline, less the peaks of lines that are drawn over it, which it would blur.
   */
  private static Trace envelope(Spectrum spectrum, double topHz, List<Partial> drawnOver) {
    int points = Math.min(POINTS, (int) (topHz / spectrum.hz(1)));
    double[] kilohertz = new double[points];
    Arrays.setAll(kilohertz, i -> (i + 0.5) * topHz / points / 1000);
    double[] levels = Spectrogram.peaks(spectrum, topHz, points);
    BitSet covered = new BitSet();
    for (Partial line : drawnOver) {
      int slot = (int) (points * line.hz() / topHz);
      for (int i = Math.max(0, slot - 1); i <= Math.min(points - 1, slot + 1); i++) {
        covered.set(i, covered.get(i) || levels[i] < Text.decibels(line.amplitude()) + SAME_DB);
      }
    }
    double[] outline = levels.clone();
    for (int i : covered.stream().toArray()) {
      double before = levels[Math.max(0, covered.previousClearBit(i))];
      double after = levels[Math.min(points - 1, covered.nextClearBit(i))];
      outline[i] = Math.min(levels[i], Math.min(before, after));
    }
    return Trace.of(THIN, kilohertz, outline);
  }
}
