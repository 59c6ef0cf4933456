package dev.bleplab.probe.internal.subject;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.io.error.NotFiniteException;
import dev.bleplab.osc.Signal;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.result.Fault;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A program that is run once for each note, with no shell.
 *
 * @param fixed the settings of every note that does not have its own
 * @param raw the kind of float, if the samples come with no header
 */
public record ProgramPlayer(
    List<String> words,
    Map<String, String> fixed,
    Optional<SampleFormat> raw,
    double timeoutSeconds)
    implements NotePlayer {
  private static final String IN = "in";
  private static final String OUT = "out";
  private static final long MOST_SAMPLES = 1 << 24;

  /** A name in braces, other than a shell's variable. */
  private static final Pattern NAME = Pattern.compile("(?<!\\$)\\{([A-Za-z_][\\w.-]*)}");

  /** Scripts have braces of their own, so there a name counts only after a space or "=". */
  private static final Pattern NAME_IN_SCRIPT = Pattern.compile("(?<![^\\s=])" + NAME);

  /** Refuses a setting that would never reach the program. */
  public ProgramPlayer {
    for (String setting : fixed.keySet()) {
      checkReaches(setting, words, fixed);
    }
  }

  @Override
  public Sound play(Request request) throws Fault, IOException {
    Map<String, String> values = Settings.ofNote(fixed, request);
    // A parameter called "ratio" takes the place of the sync ratio.
    Map<String, String> given = new LinkedHashMap<>(fixed);
    request.settings().keySet().forEach(setting -> given.putIfAbsent(setting, ""));
    given.keySet().forEach(setting -> checkReaches(setting, words, given));
    try (Child child = Child.create()) {
      // Some programs choose their format by the ending.
      String name = raw.isPresent() ? "out.raw" : "out.wav";
      Path input = child.file("in.wav");
      values.put(IN, input.toString());
      values.put(OUT, child.file(name).toString());
      List<String> command = words.stream().map(word -> filled(word, values)).toList();
      if (isEffect()) {
        Sine sine = Sine.of(request, values);
        double[] samples = IntStream.range(0, request.frames()).mapToDouble(sine::at).toArray();
        WavWriter.write(input, SampleFormat.F32, Signal.of(samples, request.rate()));
      }
      Process process = child.start(new ProcessBuilder(command));
      process.getOutputStream().close();
      child.await(() -> false, timeoutSeconds);
      if (process.exitValue() != 0) {
        throw child.crash();
      }
      return read(output(child, name), request);
    }
  }

  private static String filled(String word, Map<String, String> values) {
    Matcher name = (word.matches("\\S*") ? NAME : NAME_IN_SCRIPT).matcher(word);
    while (name.find()) {
      if (!values.containsKey(name.group(1))) {
        throw new IllegalArgumentException(
            Numbers.format(
                "nothing sets {%1$s} in the program's arguments: set %1$s to a value, or to {%1$s} to"
                    + " pass it on as it is",
                name.group(1)));
      }
    }
    return Placeholder.fill(
        word, each -> values.getOrDefault(Settings.ofParameter(each), values.get(each)));
  }

  /** A program may add an ending of its own to the name that it is given. */
  private Path output(Child child, String name) throws Fault, IOException {
    boolean toFile = Placeholder.isIn(OUT, words);
    for (Path file : child.files()) {
      if (file.getFileName().toString().startsWith(toFile ? name : "stdout")
          && Files.isRegularFile(file)
          && Files.size(file) > 0) {
        return file;
      }
    }
    throw new Fault(
        Fault.Kind.SILENCE,
        "it wrote nothing to "
            + (toFile ? Placeholder.of(OUT) : "standard output")
            + child.lastError());
  }

  private Sound read(Path file, Request request) throws Fault {
    try (AudioFile audio =
        raw.isPresent()
            ? AudioFile.openRaw(file, raw.get(), request.rate())
            : AudioFile.open(file, OptionalDouble.of(request.rate()))) {
      if (audio.frames() * audio.channels() > MOST_SAMPLES) {
        throw new IOException("it holds over " + MOST_SAMPLES + " samples");
      }
      List<double[]> channels = new ArrayList<>();
      for (int channel = 1; channel <= audio.channels(); channel++) {
        channels.add(audio.read(channel).samples());
      }
      return new Sound(channels, audio.rate(), audio.format(), audio.step(), audio.warnings());
    } catch (IOException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).replace(file + ": ", "");
      boolean notANumber = e.getCause() instanceof NotFiniteException;
      throw new Fault(notANumber ? Fault.Kind.NOT_A_NUMBER : Fault.Kind.UNREADABLE, cause);
    }
  }

  @Override
  public boolean takes(String setting) {
    return reaches(setting, words, fixed);
  }

  @Override
  public Bounds bounds(String setting, int rate) {
    checkReaches(setting, words, fixed);
    return Settings.bounds(setting);
  }

  @Override
  public boolean isEffect() {
    return Placeholder.isIn(IN, words);
  }

  private static boolean reaches(String setting, List<String> words, Map<String, String> fixed) {
    String name = Settings.parameterName(setting);
    boolean shapesSine = setting.equals(Settings.FREQ) || setting.equals(Settings.LEVEL);
    boolean overridden =
        Settings.isReserved(setting) && fixed.containsKey(Settings.ofParameter(setting));
    return (Placeholder.isIn(name, words) && !overridden)
        || Placeholder.isIn(setting, fixed.values())
        || (shapesSine && Placeholder.isIn(IN, words));
  }

  private static void checkReaches(String setting, List<String> words, Map<String, String> fixed) {
    String word = Placeholder.of(Settings.parameterName(setting));
    if (setting.equals(IN) || setting.equals(OUT)) {
      throw new IllegalArgumentException(word + " is a temporary file, and cannot be set");
    }
    if (!reaches(setting, words, fixed)) {
      throw new IllegalArgumentException(
          "the program is never told the " + setting + ": put " + word + " in an argument");
    }
  }

  /** An interpreter's name says little without its script's. */
  @Override
  public String name() {
    return Stream.concat(
            Stream.of(words.get(0)),
            words.stream().skip(1).filter(word -> word.matches("[^\\s{]*\\.[a-z]\\w*")).limit(1))
        .map(word -> word.substring(word.lastIndexOf('/') + 1))
        .collect(Collectors.joining(" "));
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> stated = new LinkedHashMap<>(Map.of("Program", String.join(" ", words)));
    if (isEffect()) {
      stated.put(Run.INPUT, Sine.describe(fixed));
    }
    fixed.forEach(
        (name, value) -> stated.merge("Settings", name + " = " + value, (a, b) -> a + ", " + b));
    return stated;
  }
}
