package dev.bleplab.probe.bounce;

import dev.bleplab.io.AudioFile;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.synth.Score;
import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * Finds played notes in a bounce by its level alone, for sounds that have no pitch to pair them by.
 * The first sound is the first note, and the tempo is the one at which the notes are loudest
 * against the gaps before them.
 */
final class Timing {
  private static final double STEP_SECONDS = 0.005;

  /** Levels are followed down to this far below the loudest. */
  private static final double DEPTH_DB = 70;

  /** The first note starts where the level has risen this far above what came before. */
  private static final double ONSET_DB = 15;

  /** Heuristics: notes must stand 3 dB above their gaps, and another tempo must do much better. */
  private static final double LEAST_CONTRAST_DB = 3;

  private static final double BETTER = 1.3;

  private static final double MOST_STRETCH = 4;
  private static final double UNUSED_DB = 60;

  /** The running sum of the levels, in dB above the least. */
  private final double[] sums;

  private final double[] levels;

  private final double peakDb;

  private Timing(double[] levels, double peakDb) {
    this.peakDb = peakDb;
    this.levels = levels;
    sums = new double[levels.length + 1];
    Arrays.setAll(sums, i -> i == 0 ? 0 : sums[i - 1] + levels[i - 1]);
  }

  static Timing of(AudioFile audio, int channel, MeterOptions part) throws IOException {
    int step = (int) Math.max(2, Math.round(STEP_SECONDS * audio.rate()));
    double[] levels = new double[(int) (audio.frames() / step)];
    for (int first = 0; first < levels.length; first += 1000) {
      int count = Math.min(1000, levels.length - first);
      double[] samples = audio.read(channel, (long) first * step, count * step).samples();
      for (int i = 0; i < count; i++) {
        // The swing, which an offset does not change.
        DoubleSummaryStatistics range =
            Arrays.stream(samples, i * step, (i + 1) * step).summaryStatistics();
        levels[first + i] = 20 * Math.log10(range.getMax() - range.getMin() + 1e-9);
      }
    }
    double least = Math.max(-120, Arrays.stream(levels).max().orElse(0) - DEPTH_DB);
    double[] even = new double[(int) (levels.length * step / audio.rate() / STEP_SECONDS)];
    Arrays.setAll(
        even, i -> Math.max(0, levels[(int) (i * STEP_SECONDS * audio.rate() / step)] - least));
    for (int i = 0; i < even.length; i++) {
      double seconds = i * STEP_SECONDS;
      even[i] *=
          seconds >= part.fromSeconds().orElse(0) && seconds < part.toSeconds().orElse(seconds + 1)
              ? 1
              : 0;
    }
    return new Timing(even, least + DEPTH_DB);
  }

  /**
   * Says whether the channel sounds, within 60 dB of all others, and is no copy of an earlier one.
   */
  boolean addsTo(List<Timing> all) {
    return sums[levels.length] > 0
        && all.stream().allMatch(other -> peakDb > other.peakDb - UNUSED_DB)
        && all.subList(0, all.indexOf(this)).stream()
            .noneMatch(other -> Arrays.equals(other.levels, levels));
  }

  /** Says whether the level rises while a key is held. If not, its note is missing. */
  boolean sounds(Span span) {
    double before = span.from() - (span.to() - span.from()) / 10;
    return most(span.from(), span.to())
        > most(before, span.from() - 4 * STEP_SECONDS) + LEAST_CONTRAST_DB;
  }

  private double most(double from, double to) {
    return Arrays.stream(levels, index(from), Math.max(index(from), index(to))).max().orElse(0);
  }

  /** Returns where each note is held, unless the levels do not follow the notes. */
  Optional<List<Span>> spans(List<Score.Note> notes) {
    double quiet = Arrays.stream(levels).min().orElse(0);
    int onset = 0;
    while (onset < levels.length && levels[onset] < quiet + ONSET_DB) {
      onset++;
    }
    double start = onset * STEP_SECONDS;
    double length = notes.get(notes.size() - 1).untilSeconds() - notes.get(0).seconds();
    double best = 1;
    double contrast = BETTER * contrast(notes, start, 1);
    for (double stretch = 1 / MOST_STRETCH;
        stretch < MOST_STRETCH && notes.size() > 1;
        stretch += STEP_SECONDS / length) {
      double tried = contrast(notes, start, stretch);
      best = tried > contrast ? stretch : best;
      contrast = Math.max(contrast, tried);
    }
    double stretch = best;
    return Optional.of(notes.stream().map(note -> span(notes, note, start, stretch)).toList())
        .filter(any -> contrast(notes, start, stretch) > LEAST_CONTRAST_DB);
  }

  private static Span span(List<Score.Note> notes, Score.Note note, double start, double stretch) {
    double first = notes.get(0).seconds();
    return new Span(
        start + stretch * (note.seconds() - first),
        start + stretch * (note.untilSeconds() - first));
  }

  /** Returns by how many dB, on average, the first half of a note is above the time just before. */
  private double contrast(List<Score.Note> notes, double start, double stretch) {
    double sum = 0;
    for (Score.Note note : notes) {
      Span span = span(notes, note, start, stretch);
      double length = span.to() - span.from();
      sum +=
          mean(span.from(), span.from() + length / 2)
              - mean(span.from() - length / 10, span.from());
    }
    return sum / notes.size();
  }

  private double mean(double from, double to) {
    return (sums[index(to)] - sums[index(from)]) / Math.max(1, (to - from) / STEP_SECONDS);
  }

  private int index(double seconds) {
    return (int) Math.max(0, Math.min(levels.length, Math.round(seconds / STEP_SECONDS)));
  }
}
