package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.work.Heap;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.internal.fit.Excerpt;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.notice.Notice.Kind;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** Measures all of one note but its attack and release, a few seconds at a time. */
public final class NoteMeter {
  /** A result keeps this many of its note's samples. */
  public static final int KEPT_SAMPLES = 1 << 20;

  /** What is left out at each end of a note. */
  public static final double EDGE_SECONDS = 0.03;

  /** The longest single fit, which a 256 MB heap can hold. */
  static final int LONGEST_CHUNK = 1 << 19;

  /** A very short note gives up no more than this share of itself at each end. */
  private static final double EDGE_SHARE = 0.15;

  /** A note up to this long is one chunk. A longer one is cut into chunks that fill an FFT. */
  private static final double WHOLE_SECONDS = 3.3;

  private static final double CHUNK_SECONDS = 2.6;

  /** A moving timbre keeps about a hundred doubles for each sample. */
  private static final int BYTES_PER_SAMPLE = 900;

  private final Samples samples;
  private final Span note;
  private final Settings settings;
  private final LongConsumer progress;
  private final int ramp;
  private final Span fitted;
  private final Span judged;

  /** A chunk's readings, or why it has none. */
  private record Outcome(
      Span span, List<Reading> readings, Optional<UnmeasurableException> cause) {}

  /** Progress is told of each number of samples that has been measured. */
  public NoteMeter(Samples samples, Span note, Settings settings, LongConsumer progress) {
    this.samples = samples;
    this.note = note;
    this.settings = settings;
    this.progress = progress;
    int edge = (int) Math.min(EDGE_SECONDS * samples.rate(), EDGE_SHARE * note.length());
    // A few hundred samples are no note, and have no attack to leave out.
    judged = note.length() < 2 * Visibility.FEWEST_SAMPLES ? note : note.widened(-edge);
    // The fit fades in around the end of the edge, so an attack that is over by then leaves no
    // mark.
    ramp = Math.max(2, edge / 3);
    fitted = judged.widened(3L * ramp / 5).within(note);
  }

  static UnmeasurableException tooShort(long length) {
    return new UnmeasurableException(
        UnmeasurableException.Kind.TOO_SHORT,
        "too short: aliases cannot be seen in "
            + length
            + (length == 1 ? " sample" : " samples")
            + "; try 1 s of steady tone");
  }

  /**
   * Measures the note.
   *
   * @throws UnmeasurableException if no part of it can be measured, with the cause
   */
  public NoteReading measure() {
    if (note.length() < Visibility.FEWEST_SAMPLES / 8) {
      throw tooShort(note.length());
    }
    int usual = Math.min(LONGEST_CHUNK, Math.max(1 << 14, samples.count(CHUNK_SECONDS)));
    boolean whole = note.length() <= Math.min(LONGEST_CHUNK, usual * WHOLE_SECONDS / CHUNK_SECONDS);
    int chunks = whole ? 1 : (int) Math.ceil((double) judged.length() / usual);
    Outcome first = outcome(judged.part(0, chunks));
    int fewer = chunksThatShowAliases(first, chunks);
    List<Outcome> outcomes =
        Workers.shared(
            fewer,
            i -> {
              Outcome outcome = i == 0 && fewer == chunks ? first : outcome(judged.part(i, fewer));
              progress.accept(outcome.span.length());
              return outcome;
            });
    List<Reading> readings =
        outcomes.stream().flatMap(outcome -> outcome.readings.stream()).toList();
    if (readings.isEmpty()) {
      throw outcomes.get(0).cause.orElseThrow();
    }
    List<Unjudged> gaps =
        outcomes.stream()
            .flatMap(
                outcome ->
                    outcome
                        .cause
                        .map(
                            cause ->
                                new Unjudged(outcome.span, Kind.NOT_A_NOTE, cause.getMessage()))
                        .stream())
            .toList();
    return new NoteReading(readings, gaps, note.length(), samples.rate(), settings);
  }

  /** Longer chunks part aliases from the harmonics, if the note is long and still enough. */
  private int chunksThatShowAliases(Outcome first, int chunks) {
    if (first.readings.size() != 1 || first.readings.get(0).cells().get(0).bound().known()) {
      return chunks;
    }
    Reading.Traits traits = first.readings.get(0).traits();
    double needed =
        Advice.samplesNeeded(new Folding(traits.voicesHz().get(0), traits.rate()), samples.rate());
    int fewer =
        (int)
            Math.max(judged.length() / needed, Math.ceil((double) judged.length() / LONGEST_CHUNK));
    return needed <= 1.25 * judged.length() / fewer ? Math.min(chunks, fewer) : chunks;
  }

  private Outcome outcome(Span chunk) {
    Span read = chunk.widened((long) ChunkMeter.OVERLAP_RAMPS * ramp).within(fitted);
    return Heap.using(BYTES_PER_SAMPLE * read.length(), () -> outcome(chunk, read));
  }

  private Outcome outcome(Span chunk, Span read) {
    try {
      Excerpt excerpt =
          new Excerpt(checked(samples.read(read)), samples.rate(), settings.band(), ramp);
      Span own = new Span(chunk.from() - read.from(), chunk.to() - read.from());
      return new Outcome(
          chunk,
          new ChunkMeter(excerpt, own, settings).measure(read.from() - note.from()),
          Optional.empty());
    } catch (UnmeasurableException refused) {
      return new Outcome(chunk, List.of(), Optional.of(refused));
    }
  }

  private static double[] checked(double[] values) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double peak = Math.max(range.getMax(), -range.getMin());
    if (range.getMax() - range.getMin() <= Math.max(1e-30, 1e-14 * peak)) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.SILENCE, "there is only silence: every sample is the same");
    }
    if (peak > 1e30) {
      throw new UnmeasurableException(
          UnmeasurableException.Kind.TOO_LOUD,
          "the samples reach " + peak + ", and the limit is 1e30");
    }
    return values;
  }
}
