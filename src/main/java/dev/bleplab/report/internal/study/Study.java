package dev.bleplab.report.internal.study;

import static java.util.Comparator.comparing;

import dev.bleplab.internal.text.Text;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.measure.Cost;
import dev.bleplab.plot.Ink;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Methods, subjects and recordings under one setup. Nothing is measured until it is asked for. */
public final class Study {
  /** For sounds that have no colour of their own. */
  public static final Ink SHARED_INK = new Ink(0xb2182b);

  private static final int MOST_COLOURS = 60;

  public final Setup setup;
  public final List<Function<Setup, Entry>> sources;
  public final List<List<Channel>> recordings;

  /** The methods, subjects and saved runs. */
  public final List<Entry> played;

  /** Each channel of each recording, under a name of its own. */
  public final List<Channel> channels = new ArrayList<>();

  /** Those that are played, and then every recorded note. */
  public final List<Entry> entries;

  private final Map<String, Ink> inks;
  private final Lazy<List<Entry>> ranking = new Lazy<>(this::rank);
  private final Lazy<Map<Entry, Double>> costs = new Lazy<>(this::time);

  public Study(List<Function<Setup, Entry>> sources, List<List<Channel>> recordings, Setup setup) {
    Setup.require(sources.size() <= 40, "a comparison holds up to 40 methods", sources.size());
    Setup.require(
        recordings.size() <= 500, "a comparison holds up to 500 recordings", recordings.size());
    this.sources = sources;
    this.recordings = recordings;
    this.setup = setup;
    played = sources.stream().map(source -> source.apply(setup)).toList();
    entries = new ArrayList<>(played);
    Set<String> files = new HashSet<>();
    for (List<Channel> recording : recordings) {
      String name = Text.unused(recording.get(0).name(), " (%d)", files);
      recording.forEach(channel -> channels.add(channel.named(name, recording.size() > 1)));
    }
    channels.forEach(it -> it.notes().forEach(note -> entries.add(it.entry(note))));
    List<String> names = new ArrayList<>(played.stream().map(it -> it.name).toList());
    channels.forEach(channel -> names.add(channel.name()));
    for (String name : names) {
      if (Collections.frequency(names, name) > 1) {
        throw new IllegalArgumentException("'" + name + "' is in the comparison twice");
      }
    }
    // Recordings share one ink when there are too few colours for all.
    inks = Ink.assign(names.size() <= MOST_COLOURS ? names : names.subList(0, played.size()));
    entries.forEach(entry -> entry.ink = ink(entry.source));
  }

  public Ink ink(String source) {
    return inks.getOrDefault(source, SHARED_INK);
  }

  public List<MethodEntry> methods() {
    return played.stream().flatMap(entry -> entry.method().stream()).toList();
  }

  /** Works on each of some entries, on every core. */
  public <E extends Entry, T> List<T> each(List<E> some, Function<E, T> work) {
    // A method that cannot work at this rate is refused here, before anything is measured.
    Workers.map(methods(), MethodEntry::open);
    return Workers.map(some, work);
  }

  /** Returns the entries that pass a test, the cleanest first. */
  public List<Entry> where(Predicate<Entry> test) {
    return ranking.get().stream().filter(test).toList();
  }

  public List<Entry> ranking() {
    return ranking.get();
  }

  /** Returns nanoseconds per sample. Nothing else should be running when it is first wanted. */
  public Map<Entry, Double> costs() {
    return costs.get();
  }

  /** Measures all that the verdict and its table need but the timing, on every core. */
  public void measure(DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    each(
        played,
        entry -> {
          entry.result();
          entry.method().ifPresent(it -> it.synced.get());
          entry.method().ifPresent(it -> it.check.get());
          progress.accept((double) done.incrementAndGet() / played.size());
          return limit(entry);
        });
  }

  /** A method's limit is found for a plain saw, and says nothing of any other tone. */
  public Optional<Entry.Limit> limit(Entry entry) {
    return entry.method().isEmpty() || setup.isPlainSaw() ? entry.limit() : Optional.empty();
  }

  private List<Entry> rank() {
    if (entries.isEmpty()) {
      throw new IllegalArgumentException("there is no method or recording to compare");
    }
    each(played, Entry::result);
    List<Entry> all =
        entries.stream().sorted(comparing(Entry::tier).thenComparing(Entry::scoreDb)).toList();
    IntStream.range(0, all.size())
        .forEach(i -> all.get(i).rank = all.get(i).canBeRanked() ? i + 1 : 0);
    return all;
  }

  private Map<Entry, Double> time() {
    Map<Entry, Consumer<double[]>> loops = new LinkedHashMap<>();
    played.forEach(entry -> entry.loop().ifPresent(loop -> loops.put(entry, loop)));
    Map<Entry, Double> byEntry = new HashMap<>();
    if (!loops.isEmpty()) {
      Duration budget = Duration.ofMillis(200L * loops.size());
      double[] nanos = Cost.nsPerSample(List.copyOf(loops.values()), budget);
      loops.keySet().forEach(entry -> byEntry.put(entry, nanos[byEntry.size()]));
    }
    return byEntry;
  }
}
