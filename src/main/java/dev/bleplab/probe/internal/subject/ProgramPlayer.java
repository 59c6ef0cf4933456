package dev.bleplab.probe.internal.subject;

import dev.bleplab.io.internal.audio.AudioSource;
import dev.bleplab.io.internal.audio.Headerless;
import dev.bleplab.result.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A program that is run once for each note, with no shell.
 *
 * @param rawBytes the size of each float, if the samples come with no header
 */
public record ProgramPlayer(List<String> words, OptionalInt rawBytes, double timeoutSeconds)
    implements NotePlayer {
  private static final String OUT = "{out}";
  private static final long MOST_SAMPLES = 1 << 24;

  @Override
  public Sound play(Request request) throws Fault, IOException {
    try (Child child = Child.create()) {
      // Some programs choose their format by the ending.
      String name = rawBytes.isPresent() ? "out.raw" : "out.wav";
      List<String> command =
          words.stream()
              .map(word -> Placeholder.fill(word, request).replace(OUT, "" + child.file(name)))
              .toList();
      Process process = child.start(new ProcessBuilder(command));
      process.getOutputStream().close();
      child.await(() -> false, timeoutSeconds);
      if (process.exitValue() != 0) {
        throw child.crash();
      }
      return read(output(child, name), request);
    }
  }

  /** A program may add an ending of its own to the name that it is given. */
  private Path output(Child child, String name) throws Fault, IOException {
    boolean toFile = words.stream().anyMatch(word -> word.contains(OUT));
    for (Path file : child.files()) {
      if (file.getFileName().toString().startsWith(toFile ? name : "stdout")
          && Files.isRegularFile(file)
          && Files.size(file) > 0) {
        return file;
      }
    }
    throw new Fault(
        Fault.Kind.SILENCE,
        "it wrote nothing to " + (toFile ? OUT : "standard output") + child.lastWords());
  }

  private Sound read(Path file, Request request) throws Fault {
    Headerless fallback =
        rawBytes.isPresent()
            ? Headerless.raw(true, rawBytes.getAsInt(), request.rate())
            : Headerless.text(OptionalDouble.of(request.rate()));
    try (AudioSource audio = AudioSource.open(file, fallback)) {
      if (audio.frames() * audio.channels() > MOST_SAMPLES) {
        throw new IOException("it holds over " + MOST_SAMPLES + " samples");
      }
      List<double[]> channels = new ArrayList<>();
      for (int channel = 1; channel <= audio.channels(); channel++) {
        channels.add(audio.read(channel));
      }
      return new Sound(channels, audio.rate(), audio.format(), audio.step(), audio.warnings());
    } catch (IOException | IllegalArgumentException e) {
      String cause = String.valueOf(e.getMessage()).replace(file + ": ", "");
      boolean notANumber = cause.matches("(?is).*(\\bis |')[-+]?(nan|inf|infinity)\\b.*");
      throw new Fault(notANumber ? Fault.Kind.NOT_A_NUMBER : Fault.Kind.UNREADABLE, cause);
    }
  }

  @Override
  public boolean takes(Placeholder value) {
    return value.isIn(words);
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
    return Map.of("Program", String.join(" ", words));
  }
}
