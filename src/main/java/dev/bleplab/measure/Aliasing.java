package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.internal.lines.Causes;
import dev.bleplab.measure.internal.meter.Cell;
import dev.bleplab.measure.internal.meter.NoteReading;
import dev.bleplab.measure.internal.meter.Warnings;
import dev.bleplab.measure.internal.metric.Metrics;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * How much one note aliases. The note may be held, or may glide, decay or change its timbre, and it
 * may be a unison or a chord. Immutable.
 *
 * <pre>{@code
 * Aliasing tone = Aliasing.of(Signal.of(samples, 48_000));
 * System.out.println(tone.verdict() + ": " + tone.asrDb() + " dB");
 * }</pre>
 *
 * <p>Powers are counted within the band, over all of the note but its first and last 30 ms, and are
 * given in dB against the power of the harmonics. A signal that is silent, too short or noise is
 * refused with an {@link UnmeasurableException} that says so. Look at {@link #asrUpperDb} before
 * trusting a good figure. To measure a recording of several notes, use {@link Notes}.
 */
public final class Aliasing {
  private static final double LEAST_RATIO = 1e-35;

  private final NoteReading reading;
  private final Signal signal;
  private final MeterOptions options;
  private final Causes others;
  private final List<Partial> harmonics;
  private final List<Partial> aliases;
  private final List<Notice> warnings;
  private final Lazy<Metrics> metrics = new Lazy<>(this::weigh);

  /** What the lines between the harmonics turned out to be. */
  public enum Verdict {
    /** Lines stand above the noise just where harmonics above Nyquist fold to. */
    ALIASED,
    /** There are none: what lies off the harmonics is noise, hum, jitter or stray lines. */
    NONE_FOUND,
    /** Any aliases would lie too close to the harmonics to be seen. */
    HIDDEN
  }

  /**
   * The figures of a tenth of a second of a note, or less.
   *
   * @param seconds its middle, counted from the start of the note
   * @param f0Hz the pitch there
   * @param asrDb the ASR there; empty if aliases are hidden there
   * @param asrUpperDb the most that it could be, which may be infinite
   * @param aliasDb the part of it that is named aliases, if there are any
   * @param aliasUpperDb the most that the aliases could be, which may be infinite
   * @param maskMarginDb how far below the mask the most exposed of them is
   * @param audibleHz the lowest pitch there at which one is above the mask
   * @param aliases the strongest of them
   */
  public record Point(
      double seconds,
      double f0Hz,
      OptionalDouble asrDb,
      double asrUpperDb,
      OptionalDouble aliasDb,
      double aliasUpperDb,
      OptionalDouble maskMarginDb,
      OptionalDouble audibleHz,
      List<Partial> aliases) {
    /** Copies the list. */
    public Point {
      aliases = List.copyOf(aliases);
    }
  }

  Aliasing(NoteReading reading, Signal signal, MeterOptions options) {
    this.reading = reading;
    this.signal = signal;
    this.options = options;
    others = reading.others();
    harmonics = Partial.of(reading.shown().harmonics(), Comparator.comparingDouble(Line::hz));
    aliases = Partial.of(reading.shown().aliases(), Comparator.comparingInt(Line::number));
    // The flat top of a pulse wave looks like clipping, but a tone of our own is never clipped.
    warnings = List.copyOf(Warnings.of(reading, signal.tone().isEmpty()));
  }

  /** Measures the whole signal as one note, finding its pitch. */
  public static Aliasing of(Signal signal) {
    return of(signal, MeterOptions.defaults());
  }

  /** Measures the whole signal as one note of about this pitch. */
  public static Aliasing of(Signal signal, double f0Hz) {
    return of(signal, MeterOptions.defaults().withF0(f0Hz));
  }

  /** Measures the whole signal as one note. Silence at its ends is left out. */
  public static Aliasing of(Signal signal, MeterOptions options) {
    return Notes.whole(signal, options);
  }

  /**
   * Returns the pitch. That of a note that moves is its mean, that of a unison the mean of its
   * voices, and that of a chord its lowest note's.
   */
  public double f0Hz() {
    return reading.f0Hz();
  }

  /** Returns the pitch of each voice, lowest first. A plain note has one. */
  public List<Double> voicesHz() {
    return reading.voicesHz();
  }

  /** Says whether the pitch, the level or the timbre moves by enough to notice. */
  public boolean moves() {
    return reading.moves();
  }

  /** Returns the rate that the aliases fold at, if one was named or it is not the signal's. */
  public OptionalDouble sourceRateHz() {
    return reading.sourceRate();
  }

  /** Returns the alias-to-signal ratio: all the power off the harmonics, whatever its cause. */
  public double asrDb() {
    return db(reading.share(Cell::remainder));
  }

  /**
   * Returns the most that the ASR could be, allowing for aliases that lie too close to the
   * harmonics to be told from their motion. It is infinite if nothing limits those.
   */
  public double asrUpperDb() {
    return db(reading.upperShare());
  }

  /** Computes the figures along the note, at points that are 0.1 s apart or closer. */
  public List<Point> curve() {
    return reading.cells().stream().map(this::point).toList();
  }

  private Point point(Cell cell) {
    boolean known = cell.bound().known();
    return new Point(
        (cell.span().from() + cell.span().to()) / 2.0 / signal.rate(),
        cell.f0Hz(),
        known ? OptionalDouble.of(db(cell.remainder() / cell.harmonics())) : OptionalDouble.empty(),
        db(cell.bound().power() / cell.harmonics()),
        dbIfAny(known ? cell.aliases() / cell.harmonics() : 0),
        db(reading.aliasBound(cell) / cell.harmonics()),
        DoubleStream.of(cell.heard().aliasMarginDb()).filter(Double::isFinite).findAny(),
        cell.heard().audibleHz(),
        Partial.of(cell.heard().strongest(), Line.BY_POWER.reversed()));
  }

  /** Returns the strongest line off the harmonics, against the strongest harmonic. */
  public double worstAliasDb() {
    return db(reading.worst().worstShare());
  }

  /** Returns the frequency of the strongest line off the harmonics. */
  public double worstAliasHz() {
    return reading.worst().worst().hz();
  }

  /** Returns that line as an alias, with the harmonic it came from; empty if it is not one. */
  public Optional<Partial> worstAlias() {
    return Optional.of(reading.worst().worst()).filter(line -> line.number() > 0).map(Partial::of);
  }

  /**
   * Computes the worst droop in the band, where the ideal wave is known: it was named in the
   * options, or the signal was rendered from a periodic tone.
   */
  public Optional<Droop> droop() {
    return ideal().flatMap(ideal -> ideal.droop(reading.moments()));
  }

  /**
   * Computes the total harmonic distortion: the power of the harmonics that the ideal wave lacks,
   * against that of the others. It is empty if that wave is not known, or lacks none, as a saw
   * does.
   */
  public OptionalDouble thdDb() {
    return dbIfAny(ideal().map(ideal -> ideal.distortion(reading.moments())).orElse(0.0));
  }

  /**
   * Computes the harmonics that the ideal wave lacks and that rise above the noise, loudest first.
   */
  public List<Partial> unwantedHarmonics() {
    // A fit gives each harmonic a few parts in 100,000 of the remainder, by chance.
    double least = reading.share(Cell::remainder) / 100 * reading.shown().power();
    List<Line> lines = ideal().map(ideal -> ideal.unwanted(reading.shown())).orElse(List.of());
    return Partial.of(
        lines.stream().filter(line -> line.power() > least).toList(), Line.BY_POWER.reversed());
  }

  private Optional<IdealWave> ideal() {
    return IdealWave.of(options, signal);
  }

  /** Returns the mean, in which the note's middle counts most. */
  public double dc() {
    return reading.dc();
  }

  /** Returns the part of the ASR that is named aliases, if there are any. */
  public OptionalDouble aliasDb() {
    return dbIfAny(aliases.isEmpty() ? 0 : reading.share(Cell::aliases));
  }

  /**
   * Returns the most that the aliases could be, from this one take: {@link #asrUpperDb} less the
   * hum. Whatever else is unexplained counts, as it could be aliases. It may be infinite.
   */
  public double aliasUpperDb() {
    return db(reading.aliasUpperShare());
  }

  /** Returns the note's RMS level in the band, in dB against a signal whose RMS is 1. */
  public double levelDb() {
    return db(reading.power());
  }

  /** Returns the part of the ASR that is mains hum, if there is any. */
  public OptionalDouble humDb() {
    return dbIfAny(others.hum());
  }

  /** Returns the part of the ASR that is in skirts around the harmonics, if there are any. */
  public OptionalDouble jitterDb() {
    return dbIfAny(others.jitter());
  }

  /** Returns the part of the ASR that is in other lines, which no harmonic is known to fold to. */
  public OptionalDouble strayDb() {
    return dbIfAny(others.strays());
  }

  /** Returns the rest of the ASR: noise, clicks, and aliases too faint to pick out. */
  public double noiseDb() {
    return db(others.noise() + (aliases.isEmpty() ? reading.share(Cell::aliases) : 0));
  }

  /** Returns the ASR that the rounding of the samples gives by itself; −220 dB at the least. */
  public double floorDb() {
    return db(reading.share(Cell::floor));
  }

  /** Says whether aliases were found. */
  public Verdict verdict() {
    if (!aliasesVisible()) {
      return Verdict.HIDDEN;
    }
    return aliases.isEmpty() ? Verdict.NONE_FOUND : Verdict.ALIASED;
  }

  /** Returns false if aliases would hide under the harmonics: the ASR is then a lower bound. */
  public boolean aliasesVisible() {
    return reading.showsAliases();
  }

  /**
   * Returns every harmonic in the band, lowest first. If the note moves, they are those of the
   * moment when an alias is most exposed, or failing that of its loudest.
   */
  public List<Partial> harmonics() {
    return harmonics;
  }

  /**
   * Returns the aliases in the band at that moment, in order of the harmonic that each came from.
   */
  public List<Partial> aliases() {
    return aliases;
  }

  /** Returns the mask that the harmonics make at the playback level. */
  public Masking masking() {
    return Masking.of(harmonics, options.playbackDbSpl());
  }

  /** Returns how far below the mask the most exposed alias is: negative if it can be heard. */
  public OptionalDouble maskMarginDb() {
    Masking masking = masking();
    return aliases.stream().mapToDouble(alias -> -masking.excessDb(alias)).min();
  }

  /**
   * Returns what this one take says of the note's aliases. Text, pages and the gate all go by it.
   */
  public Answer answer() {
    double least = maskMarginDb().orElse(Double.POSITIVE_INFINITY);
    for (Cell cell : reading.cells()) {
      // What is hidden could raise every line by as much as it raises the bound.
      double hidden = Double.isFinite(cell.bound().power()) ? cell.bound().power() : 0;
      least = Math.min(least, cell.heard().marginDb() - db(Math.max(1, hidden / cell.remainder())));
    }
    Optional<String> advice =
        warnings.stream()
            .filter(
                each ->
                    each.kind() == Notice.Kind.HIDDEN_ALIASES
                        || each.kind() == Notice.Kind.UNEXPLAINED)
            .map(Notice::text)
            .findFirst();
    return new Answer(aliasDb(), aliasUpperDb(), maskMarginDb(), least, 1, advice);
  }

  /** Returns the aliases above the mask, the most exposed first. */
  public List<Partial> audibleAliases() {
    Masking masking = masking();
    return aliases.stream()
        .filter(alias -> masking.excessDb(alias) > 0)
        .sorted(Comparator.comparingDouble(masking::excessDb).reversed())
        .toList();
  }

  /** Returns what a reader of the figures should know, one line each. */
  public List<String> warnings() {
    return Notice.texts(warnings);
  }

  /** Returns the warnings, each with its kind. */
  public List<Notice> notices() {
    return warnings;
  }

  /** Returns the note that was measured. Of a longer one, it is the first 2^20 samples. */
  public Signal signal() {
    return signal;
  }

  /**
   * Computes {@link #signal} with its harmonics and DC taken out: the aliases and noise alone. It
   * is silent for the attack and the release. Where the timbre moves, it holds only the band.
   */
  public Signal offHarmonics() {
    return Signal.of(reading.offHarmonics(signal.length()), signal.rate());
  }

  /**
   * Computes the noise-to-mask ratio of ITU-R BS.1387, with the harmonics as the reference and all
   * else as the noise. A full-scale sine is taken to play at 92 dB SPL. It is NaN for a note that
   * is shorter than the model's frame of about 43 ms, once its ends are left out.
   */
  public double nmrDb() {
    return metrics.get().nmrDb();
  }

  /** Computes the power on the harmonics over the power off them, both A-weighted, in the band. */
  public double snrADb() {
    return metrics.get().snrADb();
  }

  private Metrics weigh() {
    return Metrics.of(signal, offHarmonics(), dc(), options.lowHz(), options.highHz());
  }

  /** Computes the signal's spectrum, for plotting. */
  public Spectrum spectrum() {
    return Spectrum.of(signal);
  }

  NoteReading reading() {
    return reading;
  }

  static double db(double share) {
    return 10 * Math.log10(Math.max(LEAST_RATIO, share));
  }

  private static OptionalDouble dbIfAny(double share) {
    return share > 0 ? OptionalDouble.of(db(share)) : OptionalDouble.empty();
  }

  @Override
  public String toString() {
    return Numbers.format(
        "Aliasing[%s, %s, ASR %.1f dB, worst line %.1f dB at %.1f Hz, DC %.2g%s]",
        Numbers.hz(f0Hz()),
        verdict(),
        asrDb(),
        worstAliasDb(),
        worstAliasHz(),
        dc(),
        warnings.isEmpty() ? "" : ", " + String.join("; ", warnings()));
  }
}
