package dev.bleplab.report.internal.study;

import dev.bleplab.internal.work.Lazy;
import dev.bleplab.internal.work.Workers;
import dev.bleplab.osc.Method;
import dev.bleplab.plot.Ink;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Methods, subjects and recordings under one setup. Nothing is measured until it is asked for. */
public final class Study {
  private static final int MOST_METHODS = 40;
  private static final int MOST_RECORDINGS = 500;

  private final Setup setup;
  private final int recordings;
  private final List<MethodStudy> methods;
  private final List<SubjectStudy> subjects;
  private final List<FileStudy> files;
  private final Map<String, Ink> inks;
  private final Lazy<List<Row>> rows = new Lazy<>(this::rank);
  private final Lazy<Map<String, Double>> costs = new Lazy<>(() -> Timing.nsPerSample(entries()));

  public Study(
      List<Method> methods,
      List<SubjectStudy.Source> subjects,
      List<List<FileStudy>> files,
      Setup setup) {
    requireAtMost(MOST_METHODS, methods.size() + subjects.size(), "methods");
    requireAtMost(MOST_RECORDINGS, files.size(), "recordings");
    recordings = files.size();
    this.files = toldApart(files);
    this.setup = setup;
    List<String> coloured =
        Stream.concat(
                methods.stream().map(Method::name),
                subjects.stream().map(SubjectStudy.Source::name))
            .toList();
    List<String> names =
        Stream.concat(coloured.stream(), this.files.stream().map(FileStudy::name)).toList();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new IllegalArgumentException("'" + name + "' is in the comparison twice");
      }
    }
    // Recordings share one ink when there are too few colours to go round.
    inks = Ink.assign(names.size() <= Ink.COLOURS ? names : coloured);
    this.methods =
        methods.stream()
            .map(method -> new MethodStudy(method, inks.get(method.name()), setup))
            .toList();
    this.subjects =
        subjects.stream()
            .map(each -> new SubjectStudy(each, inks.get(each.name()), setup))
            .toList();
  }

  public Setup setup() {
    return setup;
  }

  public List<MethodStudy> methods() {
    return methods;
  }

  public List<Entry> entries() {
    return Stream.<Entry>concat(methods.stream(), subjects.stream()).toList();
  }

  public int count(SubjectStudy.Kind kind) {
    return (int) subjects.stream().filter(each -> each.kind() == kind).count();
  }

  public int recordings() {
    return recordings;
  }

  /** Each channel of each recording. */
  public List<FileStudy> files() {
    return files;
  }

  /** Every method and note, the cleanest first. */
  public List<Row> rows() {
    return rows.get();
  }

  /** Nanoseconds per sample, by name. Nothing else should be running when it is first wanted. */
  public Map<String, Double> costs() {
    return costs.get();
  }

  public Ink ink(FileStudy file) {
    return inks.getOrDefault(file.name(), FileStudy.SHARED_INK);
  }

  /** What the verdict needs but for the timing, in pieces that can run side by side. */
  public List<Runnable> verdictWork() {
    return Stream.concat(
            subjects.stream().<Runnable>map(each -> each::result),
            methods.stream()
                .flatMap(
                    each ->
                        Stream.<Runnable>of(
                            each::result, each::synced, each::audibility, each::check)))
        .toList();
  }

  /** Works on every method, on every core. */
  public <T> List<T> each(Function<MethodStudy, T> work) {
    return each(methods, work);
  }

  /** Works on every method and subject, on every core. */
  public <T> List<T> eachEntry(Function<Entry, T> work) {
    return each(entries(), work);
  }

  private <E, T> List<T> each(List<E> some, Function<E, T> work) {
    // A method that cannot work at this rate is refused here, before anything is measured.
    Workers.map(methods, each -> setup.open(each.method()));
    return Workers.map(some, work);
  }

  /** Two files may well have one name, so the later ones are numbered. */
  private static List<FileStudy> toldApart(List<List<FileStudy>> recordings) {
    Set<String> taken = new HashSet<>();
    List<FileStudy> named = new ArrayList<>();
    for (List<FileStudy> channels : recordings) {
      String name = channels.get(0).name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = channels.get(0).name() + " (" + copy + ")";
      }
      for (FileStudy channel : channels) {
        named.add(channel.named(name, channels.size() > 1));
      }
    }
    return named;
  }

  private List<Row> rank() {
    List<Row> all = new ArrayList<>(eachEntry(Row::of));
    for (FileStudy file : files) {
      file.notes().forEach(note -> all.add(Row.of(file, ink(file), note)));
    }
    if (all.isEmpty()) {
      throw new IllegalArgumentException("there is no method or recording to compare");
    }
    all.sort(Row.CLEANEST_FIRST);
    return IntStream.range(0, all.size()).mapToObj(i -> all.get(i).ranked(i + 1)).toList();
  }

  private static void requireAtMost(int limit, int count, String what) {
    if (count > limit) {
      throw new IllegalArgumentException(
          "a comparison holds up to " + limit + " " + what + ", not " + count);
    }
  }
}
