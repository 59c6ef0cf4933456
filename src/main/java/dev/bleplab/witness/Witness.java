package dev.bleplab.witness;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import dev.bleplab.witness.internal.spectrogram.Aligned;
import dev.bleplab.witness.internal.spectrogram.Grid;
import dev.bleplab.witness.internal.spectrogram.Spectrogram;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the aliases of any sound by playing it again. At another rate or pitch a true partial keeps
 * its place in the sound, and an alias moves. It needs no pitch and no harmonic series. Immutable.
 *
 * <pre>{@code
 * Answer answer =
 *     Witness.of(note, MeterOptions.defaults())
 *         .with(List.of(new Take(keyBelow, -1), new Take(keyAbove, 1)))
 *         .answer();
 * }</pre>
 *
 * <p>Give takes in pairs, one on each side of the note: other keys, bends of 10 to 70 cents, or
 * rates within 2%. Only other pitches show the aliases of a fixed inner rate. One more take at four
 * times the rate shows aliases that are smeared.
 */
public final class Witness {
  private static final double SHORTEST_SECONDS = 0.04;

  /** Figures that differ by no more than this agree. */
  private static final double AGREEING_DB = 3;

  /** Aliases below −100 dB are only a trace. */
  private static final double TRACE = 1e-10;

  /** A lone alias under a partial's skirt goes unseen, so no bound is put below −120 dB. */
  private static final double DEEPEST = 1e-12;

  /** A floor within 25 dB of the whole sound is made of its partials. */
  private static final double FILLED = 3e-3;

  private final MeterOptions options;
  private final Takes takes;
  private final StandIn higher;
  private final StandIn later;
  private final Evidence evidence;
  private final Lazy<Answer> answer = new Lazy<>(this::weigh);

  /**
   * A spectrum on the note's own frequency axis. A sine of amplitude 1 peaks at 0 dB.
   *
   * @param binHz the distance between its points, which start at 0 Hz
   */
  public record Curve(String label, double binHz, List<Double> db) {
    static Curve of(String label, Spectrogram take, IntPredicate chosen) {
      return new Curve(
          label,
          take.grid.binHz(),
          Arrays.stream(take.spectrum(chosen))
              .limit(take.grid.firstBin(Grid.BANDS))
              .mapToObj(power -> Witness.db(2 * power))
              .toList());
    }
  }

  private Witness(MeterOptions options, Takes takes, StandIn higher, StandIn later) {
    this.options = options;
    this.takes = takes;
    this.higher = higher;
    this.later = later;
    evidence = new Evidence(takes, higher, later);
  }

  /**
   * Starts from a note, with no other take. The options give the band, the part of each take and
   * the playback level.
   *
   * @throws UnmeasurableException if the note sounds for less than 40 ms
   */
  public static Witness of(Signal signal, MeterOptions options) {
    Aligned note = Aligned.of(options.cut(signal), 0);
    if (note.seconds() < SHORTEST_SECONDS) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.TOO_SHORT,
          Numbers.format("it sounds for only %.0f ms, and 40 are needed", 1000 * note.seconds()));
    }
    double highHz = Math.min(options.highHz(), signal.rate() / 2);
    return new Witness(
        options, Takes.of(note, options.lowHz(), highHz), StandIn.NONE, StandIn.NONE);
  }

  /**
   * Adds other takes. One is passed over if it is another sound, or if it came out at the note's
   * own rate and pitch.
   */
  public Witness with(List<Take> others) {
    Takes all = takes;
    for (Change change : Change.values()) {
      List<Aligned> alike =
          others.stream()
              .filter(take -> Change.of(take, takes.middle().take.rate()) == change)
              .map(take -> Aligned.of(cut(take.signal()), take.semitones()))
              .toList();
      all = alike.isEmpty() ? all : all.with(change, alike);
    }
    return others.isEmpty() ? this : new Witness(options, all, higher, later);
  }

  /** A take may end before the part that is measured, as when a program ignores the rate. */
  private Signal cut(Signal take) {
    int length =
        (int)
            Math.ceil(
                take.rate()
                    * options
                        .toSeconds()
                        .orElse(options.fromSeconds().orElse(0) + SHORTEST_SECONDS));
    return options.cut(
        take.length() < length
            ? Signal.of(Arrays.copyOf(take.samples(), length), take.rate())
            : take);
  }

  /** Adds the same patch some octaves higher, whose partials lie further apart. */
  Witness withHigher(StandIn above) {
    return new Witness(options, takes, above, later);
  }

  /** Adds the same note some seconds later, when the echoes of its attack have died away. */
  Witness withLater(StandIn after) {
    return new Witness(options, takes, higher, after);
  }

  StandIn asStandIn() {
    return evidence.asStandIn(takes.count() + later.takes());
  }

  boolean floorDecays() {
    return evidence.floorDecays();
  }

  /** Returns whether the note aliases. With no usable pair of takes, that cannot be told. */
  public Answer answer() {
    return answer.get();
  }

  /**
   * Weighs the meter's reading of the note together with the takes. The meter's figure is the more
   * exact, and stands unless the takes rule it out or show more. One take cannot tell the aliases
   * of another rate, or of a moving sound that it explains only in part, from other lines, so those
   * stand only if the takes show them too.
   */
  public Answer answer(Aliasing tone) {
    Answer one = tone.answer();
    Answer all = answer();
    double shownDb = all.aliasDb().orElse(Double.NEGATIVE_INFINITY);
    if (all.takes() == 1) {
      return one;
    }
    if (shownDb > one.aliasUpperDb() + AGREEING_DB) {
      return all;
    }
    double namedDb = one.aliasDb().orElse(Double.NaN);
    boolean explained =
        tone.sourceRateHz().isEmpty()
            && (!tone.moves() || namedDb > one.aliasUpperDb() - AGREEING_DB);
    double mostDb = explained ? all.aliasUpperDb() : shownDb + AGREEING_DB;
    Answer figure = namedDb <= mostDb && namedDb >= shownDb - AGREEING_DB ? one : all;
    double upperDb =
        Math.max(db(evidence.worstShare()), Math.min(one.aliasUpperDb(), all.aliasUpperDb()));
    return new Answer(
        figure.aliasDb(),
        Math.max(upperDb, figure.aliasDb().orElse(upperDb)),
        figure.maskMarginDb(),
        Math.min(
            figure.maskMarginDb().orElse(Double.POSITIVE_INFINITY),
            Math.max(one.leastMarginDb(), all.leastMarginDb())),
        all.takes(),
        all.advice());
  }

  private Answer weigh() {
    double total = Grid.sum(evidence.totals);
    double most = Grid.sum(evidence.most);
    // A trace far under both the bound and any limit is less of an answer than the bound.
    boolean trace = Grid.sum(evidence.shown) < Math.min(most / 100, TRACE * total);
    double shown = trace ? 0 : Grid.sum(evidence.shown);
    double playback = options.playbackDbSpl();
    double marginDb =
        evidence
            .clearest()
            .filter(any -> shown > 0)
            .map(sighting -> Margins.shownDb(sighting, playback))
            .orElse(Double.POSITIVE_INFINITY);
    double leastDb =
        evidence
            .tightest()
            .map(bound -> Margins.leastDb(bound, evidence, playback))
            .orElse(Double.NEGATIVE_INFINITY);
    return new Answer(
        shown > 0
            ? OptionalDouble.of(db(shown / Math.max(total - shown, total / 100)))
            : OptionalDouble.empty(),
        most < total
            ? db(Math.max(Math.max(most / (total - most), evidence.worstShare()), DEEPEST))
            : Double.POSITIVE_INFINITY,
        DoubleStream.of(marginDb).filter(Double::isFinite).findAny(),
        Math.min(marginDb, leastDb),
        takes.count() + (takes.count() > 1 ? higher.takes() + later.takes() : 0),
        db(most / Math.max(shown, TRACE * total)) > 3 * AGREEING_DB
            ? Optional.of(advice())
            : Optional.empty());
  }

  private String advice() {
    if (evidence.tightest().isEmpty()) {
      return takes.unlike()
          ? "its takes were not the same sound, so turn off what is random or changes from key to key"
          : "it needs takes on two neighbouring keys";
    }
    if (hasUnexplainedPeaks()) {
      return "its takes differ, but not as aliases do, so turn off what is random or changes from key to key";
    }
    if (Grid.sum(evidence.most) > FILLED * Grid.sum(evidence.totals)) {
      return "noise or its own partials leave no gaps, so turn off noise, unison and chorus, or play a higher key";
    }
    return takes.fast().isEmpty()
        ? "with no take at four times the rate, smeared aliases look like noise, so turn off vibrato, noise, echo and reverb"
        : "noise or the sound of its attack covers the rest, so turn off noise, echo and reverb, or play for longer";
  }

  /**
   * Says whether takes on the note's own key are lacking, and could add to what the others show.
   */
  boolean needsNearTakes() {
    return evidence.nearest().isEmpty()
        && (100 * evidence.lone() > Grid.sum(evidence.most) || keysCouldMiss());
  }

  /** Says whether only other keys clear the note, and could each have an alias under a partial. */
  boolean keysCouldMiss() {
    return evidence.nearest().isEmpty()
        && answer().aliasDb().isEmpty()
        && evidence.tightest().filter(bound -> bound.view.coversAlike()).isPresent();
  }

  /** Says whether much of the bound is lone peaks that were not shown to be aliases. */
  boolean hasUnexplainedPeaks() {
    double lone =
        evidence
            .nearest()
            .or(evidence::tightest)
            .map(bound -> Grid.sum(bound.view.lone))
            .orElse(0.0);
    return lone > Math.max(Grid.sum(evidence.most) / 5, 10 * Grid.sum(evidence.shown));
  }

  /** Returns the note's RMS level within the band, in dB of full scale. */
  public double levelDb() {
    return db(Grid.sum(evidence.totals) / takes.middle().grid.seconds());
  }

  /** Computes the note's spectrum, and then that of each take that was read against it. */
  public List<Curve> spectra() {
    return Stream.concat(Stream.of(takes.middle()), takes.others().stream())
        .map(take -> Curve.of(label(take.take), take, cell -> true))
        .toList();
  }

  private String label(Aligned take) {
    if (take.rate() != takes.middle().take.rate()) {
      return "at " + Numbers.hz(take.rate());
    }
    return take.scale() == 1
        ? "the note"
        : Numbers.format("%+.0f cents", Keys.toCents(take.scale()));
  }

  /** Computes the spectrum of the aliases that were seen in the note itself, if any were. */
  public Optional<Curve> aliasSpectrum() {
    return evidence
        .clearest()
        .map(sighting -> Curve.of("aliases", sighting.reading.own().take, sighting.aliases()));
  }

  /** Computes those aliases alone, in step with {@link #signal}. */
  public Optional<Signal> aliases() {
    return evidence
        .clearest()
        .map(sighting -> sighting.reading.own().take.sound(sighting.aliases()))
        .map(samples -> Signal.of(samples, takes.middle().take.rate()));
  }

  /** Returns the note, without the silence at its ends. */
  public Signal signal() {
    return Signal.of(takes.middle().take.samples(), takes.middle().take.rate());
  }

  private static double db(double ratio) {
    return 10 * Math.log10(Math.max(1e-30, ratio));
  }
}
