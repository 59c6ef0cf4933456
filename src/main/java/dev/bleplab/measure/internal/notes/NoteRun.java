package dev.bleplab.measure.internal.notes;

import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.internal.meter.Cell;
import dev.bleplab.measure.internal.meter.NoteMeter;
import dev.bleplab.measure.internal.meter.NoteReading;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Settings;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.meter.Unjudged;
import dev.bleplab.measure.internal.spectrum.PowerSpectrum;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.Notice.Kind;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Measures every note of one channel, in order, holding only a few in memory. Each stretch of the
 * channel ends up in a note, in the list of what was not judged, or below the floor.
 */
public final class NoteRun {
  /** A sound that is no more than 6 dB above what a note leaves over was judged along with it. */
  private static final double ALREADY_JUDGED = 4;

  /**
   * A sound that is no note has its power read in frames this long, which resolve 40 Hz from DC.
   */
  private static final double FRAME_SECONDS = 0.1;

  private static final String FAINT = "it is a faint sound that is not there during the notes";

  private final Samples samples;
  private final Span range;
  private final Settings settings;
  private final DoubleConsumer progress;
  private final AtomicLong done = new AtomicLong();

  /**
   * A note, with its faults and the sounds next to it that could not be judged.
   *
   * @param span where it is
   * @param reading its figures
   * @param problems those faults and sounds
   */
  public record Found(Span span, NoteReading reading, List<Notice> problems) {}

  private record Attempt(Span span, Optional<NoteReading> reading, UnmeasurableException cause) {}

  /** Progress is told the share of the range that is done, and may be called from any thread. */
  public NoteRun(Samples samples, Span range, Settings settings, DoubleConsumer progress) {
    this.samples = samples;
    this.range = range;
    this.settings = settings;
    this.progress = progress;
  }

  /** Counts the stretches that would be measured as notes. */
  public int count() {
    return new NoteFinder(samples, range, settings.sampleStep()).notes().size();
  }

  /** Measures the range as one note, without the silence at its ends. */
  public Found asOneNote() {
    if (range.length() == 0) {
      throw new UnmeasurableException(UnmeasurableException.Kind.SILENCE, "there are no samples");
    }
    List<Span> sounds = new NoteFinder(samples, range, settings.sampleStep()).sounds();
    Span span =
        sounds.isEmpty()
            ? range
            : new Span(sounds.get(0).from(), sounds.get(sounds.size() - 1).to());
    NoteReading reading = meter(span).measure();
    return finished(
        new Found(span, reading, notices(reading.unjudged())), Optional.empty(), List.of());
  }

  /**
   * Hands over each note.
   *
   * @throws UnmeasurableException if there is none, with the cause
   */
  public void eachNote(Consumer<Found> sink) {
    NoteFinder finder = new NoteFinder(samples, range, settings.sampleStep());
    List<Span> found = finder.notes();
    List<Span> spans = found.isEmpty() ? List.of(range) : found;
    List<Unjudged> pending = new ArrayList<>();
    Optional<Found> held = Optional.empty();
    Attempt longest = null;
    long covered = range.from();
    for (int next = 0; next < spans.size(); ) {
      List<Span> batch = batch(spans, next);
      next += batch.size();
      for (Attempt attempt : Workers.shared(batch.size(), i -> attempt(batch.get(i)))) {
        between(finder, covered, attempt.span.from()).ifPresent(pending::add);
        covered = attempt.span.to();
        if (attempt.reading.isEmpty()) {
          pending.add(new Unjudged(attempt.span, Kind.NOT_A_NOTE, attempt.cause.getMessage()));
          longest =
              longest == null || attempt.span.length() > longest.span.length() ? attempt : longest;
        } else {
          NoteReading reading = attempt.reading.get();
          pending.addAll(reading.unjudged());
          Optional<Found> note =
              Optional.of(
                  new Found(attempt.span, reading, aboveTheFloor(pending, reading, finder)));
          // Each note waits for the next, so that it can tell of what follows it.
          held.ifPresent(last -> sink.accept(finished(last, note, List.of())));
          held = note;
          pending.clear();
        }
      }
    }
    if (held.isEmpty()) {
      throw longest.cause;
    }
    between(finder, covered, range.to()).ifPresent(pending::add);
    Found last = held.get();
    sink.accept(finished(last, Optional.empty(), aboveTheFloor(pending, last.reading, finder)));
  }

  private Found finished(Found note, Optional<Found> next, List<Notice> after) {
    List<Notice> problems = new ArrayList<>(note.problems);
    problems.addAll(new Faults(samples, range, settings.keyHeld()).of(note, next));
    problems.addAll(after);
    return new Found(note.span, note.reading, problems);
  }

  private List<Notice> notices(List<Unjudged> parts) {
    return parts.stream().map(part -> part.notice(samples.rate())).toList();
  }

  /** Short notes are measured side by side, but only a few wait in memory to be handed over. */
  private static List<Span> batch(List<Span> spans, int first) {
    int end = first + 1;
    for (long length = spans.get(first).length(); end < spans.size(); end++) {
      length += spans.get(end).length();
      if (length > NoteMeter.KEPT_SAMPLES / 2) {
        break;
      }
    }
    return spans.subList(first, end);
  }

  private NoteMeter meter(Span span) {
    return new NoteMeter(
        samples,
        span,
        settings,
        count -> progress.accept(Math.min(1, (double) done.addAndGet(count) / range.length())));
  }

  private Attempt attempt(Span span) {
    try {
      return new Attempt(span, Optional.of(meter(span).measure()), null);
    } catch (UnmeasurableException refused) {
      return new Attempt(span, Optional.empty(), refused);
    }
  }

  /** What was taken for the background must prove to be there during the notes too. */
  private Optional<Unjudged> between(NoteFinder finder, long from, long to) {
    done.addAndGet(to - from);
    // A note's last breath may be just under the threshold.
    int margin = samples.count(FRAME_SECONDS);
    Span gap =
        new Span(from == range.from() ? from : from + margin, to == range.to() ? to : to - margin);
    return finder.background().isPresent() && gap.length() > 0
        ? Optional.of(new Unjudged(gap, Kind.FAINT_SOUND, FAINT))
        : Optional.empty();
  }

  private List<Notice> aboveTheFloor(List<Unjudged> parts, NoteReading note, NoteFinder finder) {
    double left = note.cells().stream().mapToDouble(Cell::remainder).min().orElseThrow();
    double floor = Math.max(ALREADY_JUDGED * left, finder.floorPower());
    // A gap holds the tails of notes too, so the quietest stretch speaks for the background.
    boolean faintIsAbove = finder.background().filter(span -> isAbove(span, floor)).isPresent();
    return notices(
        parts.stream()
            .filter(
                part ->
                    part.kind() == Kind.FAINT_SOUND ? faintIsAbove : isAbove(part.span(), floor))
            .toList());
  }

  /** Whether any frame of a span has more than a power in the band. DC that settles has none. */
  private boolean isAbove(Span span, double power) {
    int length = (int) Math.min(span.length(), samples.count(FRAME_SECONDS));
    for (long from = span.from(); from + length <= span.to(); from += 1 + length / 6) {
      PowerSpectrum spectrum =
          PowerSpectrum.sharp(
              samples.read(new Span(from, from + length)), 0, length, samples.rate());
      double lowHz = Math.max(settings.band().lowHz(), 4 / FRAME_SECONDS);
      if (spectrum.powerBetween(lowHz, settings.band().highHz()) > power) {
        return true;
      }
    }
    return false;
  }
}
