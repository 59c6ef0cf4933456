package dev.bleplab.probe;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.ProgramPlayer;
import dev.bleplab.probe.internal.subject.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A {@linkplain Subject#program program} with settings of its own. If an argument holds {@code
 * {in}}, the program is an effect, and that stands for a WAV file of a sine. Immutable.
 */
public final class Program extends Subject {
  private final List<String> words;
  private final Optional<SampleFormat> raw;
  private final Map<String, String> fixed;

  private Program(List<String> words, Optional<SampleFormat> raw, Map<String, String> fixed) {
    this.words = words;
    this.raw = raw;
    this.fixed = fixed;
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

  /** Gives the text that replaces this name in braces, in any argument. */
  public Program set(String name, String value) {
    return with(Settings.ofParameter(name), value);
  }

  /** Sets {@code {velocity}}, from 1 to 127. The default is 100. */
  public Program velocity(int value) {
    Settings.bounds(Settings.VELOCITY).check("the velocity", value);
    return with(Settings.VELOCITY, Numbers.plain(value));
  }

  /** Sets {@code {level}} and the sine's peak, from −120 to +40 dBFS. The default is −6. */
  public Program level(double db) {
    Settings.bounds(Settings.LEVEL).check("the level in dB", db);
    return with(Settings.LEVEL, Numbers.plain(db));
  }

  private Program with(String setting, String value) {
    return new Program(words, raw, Settings.with(fixed, setting, value));
  }

  @Override
  NotePlayer open(double timeoutSeconds) {
    return new ProgramPlayer(words, fixed, raw, timeoutSeconds);
  }
}
