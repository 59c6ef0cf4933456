package dev.bleplab.measure;

import dev.bleplab.measure.internal.meter.NoteMeter;
import dev.bleplab.measure.internal.meter.Samples;
import dev.bleplab.measure.internal.meter.Span;
import dev.bleplab.measure.internal.notes.NoteRun;
import dev.bleplab.measure.notice.UnmeasurableException;
import dev.bleplab.osc.Signal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * Finds the notes in a recording and measures each. A note ends at a silence, a new attack or a
 * step in pitch, so a sweep is one note. Sound that is no note is listed in {@link Note#skipped}.
 * If there is no note at all, an {@link UnmeasurableException} says why.
 */
public final class Notes {
  private Notes() {}

  /** Returns the notes of a signal, in order. */
  public static List<Note> of(Signal signal, MeterOptions options) {
    List<Note> notes = new ArrayList<>();
    measure(Track.of(signal), span -> slice(signal, span), options, notes::add, share -> {});
    return List.copyOf(notes);
  }

  /** Quickly counts the sounds that may be notes, and measures none of them. */
  public static int count(Track track, MeterOptions options) {
    return options.hasExactRange()
        ? 1
        : run(track, options.range(track), options, share -> {}).count();
  }

  /** Hands over each note in order, holding only a few in memory. */
  public static void measure(Track track, MeterOptions options, Consumer<Note> sink) {
    measure(track, options, sink, share -> {});
  }

  /** Does the same, and tells of the share of the track that is done, from any thread. */
  public static void measure(
      Track track, MeterOptions options, Consumer<Note> sink, DoubleConsumer progress) {
    measure(
        track,
        span -> Signal.of(track.read(span.from(), (int) span.length()), track.rate()),
        options,
        sink,
        progress);
  }

  /**
   * Says in one sentence how far up the keyboard a sweep or a run of notes is clean: "inaudible up
   * to F♯6; below −100 dB up to C4". It is empty if the points span less than three semitones.
   *
   * @param points the {@link Aliasing#curve} of every note
   */
  public static Optional<String> summary(List<Aliasing.Point> points) {
    return KeySummary.of(points);
  }

  static Aliasing whole(Signal signal, MeterOptions options) {
    Track track = Track.of(signal);
    NoteRun.Found found =
        run(track, new Span(0, signal.length()), options, share -> {}).asOneNote();
    return new Aliasing(found.reading(), slice(signal, kept(found.span())), options);
  }

  private static void measure(
      Track track,
      Function<Span, Signal> cutter,
      MeterOptions options,
      Consumer<Note> sink,
      DoubleConsumer progress) {
    NoteRun run = run(track, options.range(track), options, progress);
    Consumer<NoteRun.Found> each =
        found ->
            sink.accept(
                new Note(
                    found.span().from() / track.rate(),
                    found.span().to() / track.rate(),
                    new Aliasing(found.reading(), cutter.apply(kept(found.span())), options),
                    found.problems()));
    if (options.hasExactRange()) {
      each.accept(run.asOneNote());
    } else {
      run.eachNote(each);
    }
  }

  private static NoteRun run(
      Track track, Span range, MeterOptions options, DoubleConsumer progress) {
    return new NoteRun(
        new Samples(track.rate(), track::read), range, options.settings(track.rate()), progress);
  }

  private static Span kept(Span note) {
    return new Span(note.from(), Math.min(note.to(), note.from() + NoteMeter.KEPT_SAMPLES));
  }

  /** A slice still knows the tone that it was rendered from. */
  private static Signal slice(Signal signal, Span span) {
    return signal.slice((int) span.from(), (int) span.to());
  }
}
