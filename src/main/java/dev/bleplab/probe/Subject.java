package dev.bleplab.probe;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.subject.FunctionPlayer;
import dev.bleplab.probe.internal.subject.MethodPlayer;
import dev.bleplab.probe.internal.subject.NotePlayer;
import java.io.IOException;
import java.util.function.Function;

/**
 * An oscillator for a {@link Probe} to play: your own code, any program, or one of our methods.
 * Immutable.
 */
public abstract class Subject {
  @FunctionalInterface
  private interface Opener {
    NotePlayer open(double timeoutSeconds);
  }

  Subject() {}

  /**
   * Returns Java code that makes {@link Case#length} samples of a case, from a fresh start. It is
   * called for one case at a time, in this process and with no time limit. What it throws is that
   * case's result.
   */
  public static Subject of(String name, Function<Case, double[]> render) {
    return opening(timeout -> new FunctionPlayer(name, request -> render.apply(Case.of(request))));
  }

  /** Returns a method that plays a saw. */
  public static Subject method(Method method) {
    return method(method, Tone.saw(440));
  }

  /** Returns a method that plays a wave. Each case sets its pitch, and any ratio and width. */
  public static Subject method(Method method, Tone shape) {
    return opening(timeout -> new MethodPlayer(method, shape));
  }

  /**
   * Returns a program that writes WAV, AIFF, FLAC or samples in text. It runs once for each case,
   * with no shell. In its arguments, {@code {freq}}, {@code {note}}, {@code {rate}}, {@code
   * {seconds}}, {@code {ratio}} and {@code {width}} stand for the case's values, and {@code {out}}
   * for the file to write. Without {@code {out}}, the samples come from its standard output. {@link
   * Program} adds settings and effects.
   */
  public static Subject program(String... command) {
    return Program.of(command);
  }

  /** Returns a {@link #program} that writes mono little-endian floats with no header. */
  public static Subject rawProgram(SampleFormat format, String... command) {
    return Program.of(command).raw(format);
  }

  private static Subject opening(Opener opener) {
    return new Subject() {
      @Override
      NotePlayer open(double timeoutSeconds) {
        return opener.open(timeoutSeconds);
      }
    };
  }

  abstract NotePlayer open(double timeoutSeconds) throws IOException;
}
