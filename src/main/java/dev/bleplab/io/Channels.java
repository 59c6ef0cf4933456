package dev.bleplab.io;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.audio.AudioSource;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.Notice.Kind;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures the channels of an open file, and accounts for those in which there is no note. */
final class Channels {
  /**
   * A channel with no note is background if it is no more than 6 dB above what a note leaves over.
   */
  private static final double ALREADY_JUDGED = 4;

  private static final int SAMPLES_AT_ONCE = 1 << 16;

  private final AudioSource source;
  private final MeterOptions options;
  private Optional<MeasuredNote> held = Optional.empty();
  private double leastRemainder = Double.MAX_VALUE;

  Channels(AudioSource source, MeterOptions options) {
    this.source = source;
    this.options = options.sampleStep() > 0 ? options : options.withSampleStep(source.step());
  }

  /** Hands over each note of one channel. */
  void measureOne(int channel, Consumer<MeasuredNote> sink, DoubleConsumer progress)
      throws IOException {
    try {
      measure(channel, sink, progress);
    } catch (UncheckedIOException e) {
      throw source.failure(e.getCause());
    } catch (IllegalArgumentException e) {
      throw refusal(channel, e);
    }
  }

  /**
   * Hands over each note of every channel that differs. The last is told of channels that could not
   * be judged.
   */
  void measureAll(Consumer<MeasuredNote> sink, DoubleConsumer progress) throws IOException {
    List<RuntimeException> causes = new ArrayList<>();
    for (int channel = 1; channel <= source.channels(); channel++) {
      int done = channel - 1;
      try {
        if (!isCopy(channel)) {
          measure(
              channel,
              note -> hold(note, sink),
              share -> progress.accept((done + share) / source.channels()));
        }
        causes.add(null);
      } catch (UncheckedIOException | IllegalArgumentException e) {
        causes.add(e);
      }
    }
    List<Notice> unjudged = new ArrayList<>();
    for (int channel = 1; channel <= source.channels(); channel++) {
      RuntimeException cause = causes.get(channel - 1);
      if (cause instanceof UncheckedIOException damage) {
        if (held.isEmpty()) {
          throw source.failure(damage.getCause());
        }
        unjudged.add(
            new Notice(
                Kind.DAMAGED_FILE,
                "channel " + channel + " was not judged: " + damage.getCause().getMessage()));
      } else if (cause != null
          && power(channel) > (held.isEmpty() ? 0 : ALREADY_JUDGED * leastRemainder)) {
        if (held.isEmpty()) {
          throw refusal(channel, cause);
        }
        unjudged.add(
            new Notice(
                Kind.NOT_A_NOTE, "channel " + channel + " was not judged: " + cause.getMessage()));
      }
    }
    sink.accept(withSkipped(held.orElseThrow(() -> refusal(1, causes.get(0))), unjudged));
  }

  private void hold(MeasuredNote note, Consumer<MeasuredNote> sink) {
    held.ifPresent(sink);
    held = Optional.of(note);
    Aliasing tone = note.aliasing();
    double power =
        tone.harmonics().stream()
            .mapToDouble(line -> line.amplitude() * line.amplitude() / 2)
            .sum();
    leastRemainder = Math.min(leastRemainder, power * Math.pow(10, tone.asrDb() / 10));
  }

  private void measure(int channel, Consumer<MeasuredNote> sink, DoubleConsumer progress) {
    int[] count = {0};
    List<Notice> ofTheFile = source.notices();
    List<Notice> losses =
        ofTheFile.stream().filter(each -> each.kind() == Kind.DAMAGED_FILE).toList();
    Notes.measure(
        source.track(channel),
        options,
        note -> {
          List<Notice> all =
              Stream.of(ofTheFile, note.problems(), note.aliasing().notices())
                  .flatMap(List::stream)
                  .toList();
          MeasuredNote measured = new MeasuredNote(channel, ++count[0], note, all);
          sink.accept(count[0] == 1 ? withSkipped(measured, losses) : measured);
        },
        progress);
  }

  private static MeasuredNote withSkipped(MeasuredNote measured, List<Notice> more) {
    Note note = measured.note();
    return new MeasuredNote(
        measured.channel(),
        measured.number(),
        new Note(
            note.fromSeconds(), note.toSeconds(), note.aliasing(), joined(note.problems(), more)),
        joined(measured.notices(), more));
  }

  private static List<Notice> joined(List<Notice> first, List<Notice> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private IllegalArgumentException refusal(int channel, RuntimeException e) {
    // The message for a channel that is not there names the file already.
    if (channel < 1 || channel > source.channels()) {
      return new IllegalArgumentException(e.getMessage(), e);
    }
    List<String> causes = new ArrayList<>(source.warnings());
    String place = Numbers.format("in channel %d of %d, ", channel, source.channels());
    causes.add((source.channels() > 1 ? place : "") + e.getMessage());
    String message = source.name() + ": " + String.join("; ", causes);
    return e instanceof UnmeasurableException refused
        ? new UnmeasurableException(refused.kind(), message)
        : new IllegalArgumentException(message, e);
  }

  private double[] block(int channel, long from) throws IOException {
    return source.read(channel, from, (int) Math.min(SAMPLES_AT_ONCE, source.frames() - from));
  }

  /** The greatest mean square of a channel over 4096 samples, DC included. */
  private double power(int channel) throws IOException {
    double most = 0;
    for (long from = 0; from < source.frames(); from += SAMPLES_AT_ONCE) {
      double[] block = block(channel, from);
      for (int start = 0; start < block.length; start += 4096) {
        double sum = 0;
        for (int n = start; n < Math.min(block.length, start + 4096); n++) {
          sum += block[n] * block[n];
        }
        most = Math.max(most, sum / Math.min(4096, block.length));
      }
    }
    return most;
  }

  /** Whether a channel has the very samples of an earlier one. */
  private boolean isCopy(int channel) {
    return IntStream.range(1, channel).anyMatch(other -> areEqual(channel, other));
  }

  private boolean areEqual(int channel, int other) {
    try {
      for (long from = 0; from < source.frames(); from += SAMPLES_AT_ONCE) {
        if (!Arrays.equals(block(channel, from), block(other, from))) {
          return false;
        }
      }
      return true;
    } catch (IOException notSound) {
      // Measuring the channel will say what is wrong with it.
      return false;
    }
  }
}
