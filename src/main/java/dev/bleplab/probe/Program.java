package dev.bleplab.probe;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.ProgramPlayer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A {@linkplain Subject#program program} with settings of its own. If an argument holds {@code
 * {in}}, the program is an effect, and that stands for a WAV file of a sine. Immutable.
 */
public final class Program extends Configurable<Program> {
  private final List<String> words;
  private final Optional<SampleFormat> raw;

  private Program(List<String> words, Optional<SampleFormat> raw, Map<String, String> fixed) {
    super(fixed);
    this.words = words;
    this.raw = raw;
  }

  /** Returns the program that this command runs. */
  public static Program of(String... command) {
    if (command.length == 0) {
      throw new IllegalArgumentException("name a program to run");
    }
    return new Program(List.of(command), Optional.empty(), Map.of());
  }

  /** Says that it writes mono little-endian floats with no header. */
  public Program raw(SampleFormat format) {
    if (format != SampleFormat.F32 && format != SampleFormat.F64) {
      throw new IllegalArgumentException("raw samples are F32 or F64, not " + format);
    }
    return new Program(words, Optional.of(format), fixed);
  }

  @Override
  Program with(Map<String, String> settings) {
    return new Program(words, raw, settings);
  }

  @Override
  NotePlayer open(double timeoutSeconds) {
    return new ProgramPlayer(words, fixed, raw, timeoutSeconds);
  }
}
