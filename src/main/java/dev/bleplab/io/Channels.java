package dev.bleplab.io;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.internal.audio.Pcm;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import dev.bleplab.measure.Notes;
import dev.bleplab.measure.Track;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.UnmeasurableException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.math3.stat.StatUtils;

/** Measures the channels of an open file, and accounts for those in which there is no note. */
final class Channels {
  /** A channel with no note is background if it is at most 6 dB above a judged note's residual. */
  private static final double BACKGROUND_RATIO = 4;

  private static final int BLOCK = 4096;

  private final AudioFile audio;
  private final MeterOptions options;
  private final Consumer<MeasuredNote> sink;

  /** The latest note, which is held back to carry any notice about the other channels. */
  private Optional<MeasuredNote> held = Optional.empty();

  private double leastRemainder = Double.MAX_VALUE;

  /** One channel, which throws {@link UncheckedIOException} at a bad sample. */
  private record Channel(Pcm pcm, int number, double rate, long length) implements Track {
    @Override
    public double[] read(long from, int count) {
      return Uncheck.get(() -> pcm.read(number, from, count));
    }

    Stream<double[]> blocks() {
      return LongStream.iterate(0, from -> from < length, from -> from + BLOCK)
          .mapToObj(from -> read(from, (int) Math.min(BLOCK, length - from)));
    }

    /** The greatest mean square of a block, DC included. */
    double power() {
      return blocks().mapToDouble(StatUtils::sumSq).max().orElse(0) / Math.min(BLOCK, length);
    }

    boolean isCopyOf(Channel other) {
      Iterator<double[]> others = other.blocks().iterator();
      try {
        return blocks().allMatch(block -> Arrays.equals(block, others.next()));
      } catch (UncheckedIOException damage) {
        // Measuring the channel will say what is wrong with it.
        return false;
      }
    }
  }

  Channels(AudioFile audio, MeterOptions options, Consumer<MeasuredNote> sink) {
    this.audio = audio;
    this.options = options.sampleStep() > 0 ? options : options.withSampleStep(audio.step());
    this.sink = sink;
  }

  private List<Channel> channels(OptionalInt only) {
    return IntStream.rangeClosed(only.orElse(1), only.orElse(audio.channels()))
        .mapToObj(number -> new Channel(audio.pcm, number, audio.rate(), audio.frames()))
        .toList();
  }

  int count(OptionalInt only) {
    int most = 0;
    for (Channel channel : channels(only)) {
      try {
        most = Math.max(most, Notes.count(channel, options));
      } catch (UncheckedIOException damage) {
        // Measuring the channel will say what is wrong with it.
      }
    }
    return most;
  }

  void measure(OptionalInt only, DoubleConsumer progress) {
    List<Channel> channels = channels(only);

    Map<Channel, RuntimeException> causes = new LinkedHashMap<>();
    for (Channel channel : channels) {
      int done = channels.indexOf(channel);
      try {
        if (channels.stream().limit(done).noneMatch(channel::isCopyOf)) {
          measure(channel, share -> progress.accept((done + share) / channels.size()));
        }
      } catch (UncheckedIOException | UnmeasurableException e) {
        causes.put(channel, e);
      } catch (IllegalArgumentException badOption) {
        throw new IllegalArgumentException(audio.name + ": " + badOption.getMessage(), badOption);
      }
    }
    List<Notice> unjudged = new ArrayList<>();
    causes.forEach((channel, cause) -> unjudged(channel, cause).ifPresent(unjudged::add));
    Channel first = channels.get(0);
    sink.accept(withSkipped(held.orElseThrow(() -> refusal(first, causes.get(first))), unjudged));
  }

  private void measure(Channel channel, DoubleConsumer progress) {
    List<Notice> ofTheFile = audio.pcm.notices();
    List<Notice> losses =
        ofTheFile.stream().filter(it -> it.kind() == Notice.Kind.DAMAGED_FILE).toList();
    int[] count = {0};
    Consumer<Note> each =
        note -> {
          List<Notice> all = joined(ofTheFile, joined(note.problems(), note.aliasing().notices()));
          MeasuredNote measured = new MeasuredNote(channel.number(), ++count[0], note, all);
          hold(count[0] == 1 ? withSkipped(measured, losses) : measured);
        };
    Notes.measure(channel, options, each, progress);
  }

  private void hold(MeasuredNote note) {
    held.ifPresent(sink);
    held = Optional.of(note);
    Aliasing tone = note.aliasing();
    double power =
        tone.harmonics().stream().mapToDouble(k -> k.amplitude() * k.amplitude() / 2).sum();
    leastRemainder = Math.min(leastRemainder, power * Math.pow(10, tone.asrDb() / 10));
  }

  /** Says why a channel was not judged, unless it is background. With no note at all, it throws. */
  private Optional<Notice> unjudged(Channel channel, RuntimeException cause) {
    String start = "channel " + channel.number() + " was not judged: ";
    if (cause instanceof UncheckedIOException damage) {
      if (held.isEmpty()) {
        throw damage;
      }
      return Optional.of(
          new Notice(Notice.Kind.DAMAGED_FILE, start + damage.getCause().getMessage()));
    }
    if (held.isEmpty() && channel.power() > 0) {
      throw refusal(channel, cause);
    }
    return Optional.of(new Notice(Notice.Kind.NOT_A_NOTE, start + cause.getMessage()))
        .filter(notice -> channel.power() > BACKGROUND_RATIO * leastRemainder);
  }

  private UnmeasurableException refusal(Channel channel, RuntimeException cause) {
    List<String> causes = new ArrayList<>(audio.warnings());
    String place = Numbers.format("in channel %d of %d, ", channel.number(), audio.channels());
    causes.add((audio.channels() > 1 ? place : "") + cause.getMessage());
    return new UnmeasurableException(
        ((UnmeasurableException) cause).kind(), audio.name + ": " + String.join("; ", causes));
  }

  private static MeasuredNote withSkipped(MeasuredNote measured, List<Notice> more) {
    Note old = measured.note();
    Note note =
        new Note(old.fromSeconds(), old.toSeconds(), old.aliasing(), joined(old.problems(), more));
    return new MeasuredNote(
        measured.channel(), measured.number(), note, joined(measured.notices(), more));
  }

  private static List<Notice> joined(List<Notice> first, List<Notice> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
