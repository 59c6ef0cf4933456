package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.SpectralRuns.Run;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds the notes in a recording and measures the steady part of each. If there is none to measure,
 * an {@link IllegalArgumentException} says why.
 */
public final class Notes {
  /** Sound this far below the loudest, in power, is the silence between notes. */
  private static final double QUIET = 1e-4;

  private static final double FAINT = 1e-2;
  private static final double HIGHEST_HUM_PITCH_HZ = 185;
  private static final double USUAL_SECONDS = 2;
  private static final int SAMPLES_AT_ONCE = 1 << 19;

  private final Track track;
  private final MeterOptions options;
  private final Consumer<Note> sink;
  private final List<String> skipped = new ArrayList<>();
  private Optional<Note> held = Optional.empty();

  /** A stretch of the track. Only a faint or a brief one may be skipped without a word. */
  private record Part(Span span, Kind kind) {}

  private enum Kind {
    STEADY,
    FAINT,
    BRIEF,
    CHANGING
  }

  /** A measurement, or why there is none. */
  private record Attempt(Span span, Optional<Aliasing> aliasing, String cause) {}

  private Notes(Track track, MeterOptions options, Consumer<Note> sink) {
    this.track = track;
    this.options = options;
    this.sink = sink;
  }

  /** Returns the notes of a signal, in order. */
  public static List<Note> of(Signal signal, MeterOptions options) {
    List<Note> notes = new ArrayList<>();
    measure(Track.of(signal), options, notes::add);
    return List.copyOf(notes);
  }

  /** Hands over each note in order, holding only a few in memory. */
  public static void measure(Track track, MeterOptions options, Consumer<Note> sink) {
    Span range = options.range(track);
    var notes = new Notes(track, options, sink);
    if (options.hasExactRange()) {
      Span span = range.middle(Meter.MOST_SAMPLES);
      Aliasing aliasing = Aliasing.of(Signal.of(span.read(track), track.rate()), options);
      sink.accept(notes.note(span, aliasing));
    } else {
      notes.measureAll(parts(track, range));
    }
  }

  private static List<Part> parts(Track track, Span range) {
    var cutter = new SpectralRuns(track);
    int frame = cutter.frameLength();
    List<Run> runs = range.length() < 3L * frame / 2 ? List.of() : cutter.within(range);
    double loudest = runs.stream().mapToDouble(Run::power).max().orElse(0);
    List<Part> parts = new ArrayList<>();
    long covered = range.from();
    for (Run run : runs) {
      if (run.span().length() < frame / 2) {
        continue;
      }
      changing(cutter, new Span(covered, run.span().from()), loudest).ifPresent(parts::add);
      covered = run.span().to();
      if (run.power() >= QUIET * loudest) {
        for (Span span : new Plateaus(track, run.span(), frame).find(QUIET * loudest, range)) {
          if (span.length() >= frame / 2) {
            Kind loud = span.length() > frame ? Kind.STEADY : Kind.BRIEF;
            parts.add(new Part(span, run.power() > FAINT * loudest ? loud : Kind.FAINT));
          }
        }
      }
    }
    if (parts.stream().allMatch(part -> part.kind() == Kind.CHANGING)) {
      return List.of(new Part(range, Kind.STEADY));
    }
    changing(cutter, new Span(covered, range.to()), loudest).ifPresent(parts::add);
    return parts;
  }

  /** A gap between runs that is too long and loud to be just the change from one to the next. */
  private static Optional<Part> changing(SpectralRuns cutter, Span gap, double loudest) {
    return gap.length() > 2L * cutter.frameLength() && cutter.middlePower(gap) > FAINT * loudest
        ? Optional.of(new Part(gap, Kind.CHANGING))
        : Optional.empty();
  }

  private void measureAll(List<Part> parts) {
    Attempt longestFailure = new Attempt(new Span(0, -1), Optional.empty(), "");
    for (int next = 0; next < parts.size(); ) {
      int first = next;
      for (long samples = 0; next < parts.size() && samples < SAMPLES_AT_ONCE / 2; next++) {
        samples += usual(parts.get(next)).length();
      }
      List<Attempt> attempts =
          parts.subList(first, next).parallelStream().map(this::attempt).toList();
      for (int i = first; i < next; i++) {
        Attempt attempt = lengthened(attempts.get(i - first), parts.get(i));
        record(attempt, parts.get(i));
        if (attempt.aliasing().isEmpty()
            && attempt.span().length() > longestFailure.span().length()) {
          longestFailure = attempt;
        }
      }
    }
    if (held.isEmpty()) {
      throw new IllegalArgumentException(longestFailure.cause());
    }
    Note last = held.get();
    skipped.addAll(0, last.skipped());
    sink.accept(new Note(last.fromSeconds(), last.toSeconds(), last.aliasing(), skipped));
  }

  /**
   * Holds each note back until the next, so that the last can tell of what was skipped after it.
   */
  private void record(Attempt attempt, Part part) {
    if (attempt.aliasing().isPresent()) {
      held.ifPresent(sink);
      held = Optional.of(note(attempt.span(), attempt.aliasing().get()));
      skipped.clear();
    } else if (part.kind() == Kind.STEADY || part.kind() == Kind.CHANGING) {
      skipped.add(
          Numbers.format(
              "%.2f to %.2f s was skipped: %s",
              part.span().from() / track.rate(), part.span().to() / track.rate(), attempt.cause()));
    }
  }

  private Note note(Span span, Aliasing aliasing) {
    return new Note(span.from() / track.rate(), span.to() / track.rate(), aliasing, skipped);
  }

  private Span usual(Part part) {
    double length = Math.max(1 << 15, Math.min(SAMPLES_AT_ONCE, USUAL_SECONDS * track.rate()));
    return part.span().middle((long) length);
  }

  /** Uses more of a long note where that brings hidden aliases into view. */
  private Attempt lengthened(Attempt first, Part part) {
    if (first.aliasing().isEmpty() || first.aliasing().get().aliasesVisible()) {
      return first;
    }
    double needed = first.aliasing().get().visibility().samplesNeeded();
    Span longer = part.span().middle((long) Math.min(Meter.MOST_SAMPLES, needed));
    // The estimate is cautious: aliases this close make a steady tone look unsteady.
    if (longer.length() < Math.max(needed / 4, 1.1 * first.span().length())) {
      return first;
    }
    Attempt second = attempt(longer);
    return second.aliasing().filter(Aliasing::aliasesVisible).isPresent() ? second : first;
  }

  private Attempt attempt(Part part) {
    if (part.kind() == Kind.CHANGING) {
      return new Attempt(
          part.span(),
          Optional.empty(),
          "no pitch holds for long enough: it is noise, a sweep, or brief notes, one of which --from and --to can pick out");
    }
    Attempt attempt = attempt(usual(part));
    double hz = attempt.aliasing().map(Aliasing::f0Hz).orElse(Double.MAX_VALUE);
    return part.kind() == Kind.FAINT && hz < HIGHEST_HUM_PITCH_HZ && Remainder.couldBeHum(hz)
        ? new Attempt(part.span(), Optional.empty(), "there is only mains hum")
        : attempt;
  }

  private Attempt attempt(Span span) {
    try {
      Aliasing aliasing = Aliasing.of(Signal.of(span.read(track), track.rate()), options);
      return new Attempt(span, Optional.of(aliasing), "");
    } catch (IllegalArgumentException refused) {
      return new Attempt(span, Optional.empty(), refused.getMessage());
    }
  }
}
