package dev.bleplab.probe;

import dev.bleplab.baseline.shaper.Effect;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.probe.internal.subject.EffectCode;
import dev.bleplab.probe.internal.subject.FunctionPlayer;
import dev.bleplab.probe.internal.subject.MethodPlayer;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.result.Playable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;

/**
 * An oscillator or effect for a {@link Probe} or a comparison to play: your own code, any program,
 * or one of our methods. Immutable.
 */
public abstract class Subject implements Playable {
  private static final double COMPARED_TIMEOUT_SECONDS = 60;

  Subject() {}

  /**
   * Returns Java code that makes {@link Case#length} samples of a case, from a fresh start. It is
   * called for one case at a time, in this process and with no time limit. What it throws is that
   * case's result.
   */
  public static Subject of(String name, Function<Case, double[]> render) {
    return playedBy(new FunctionPlayer(name, request -> render.apply(Case.of(request))));
  }

  /** Returns Java code that is fed a sine. */
  public static Subject of(Effect effect) {
    return playedBy(new EffectCode(effect));
  }

  /** Returns a method that plays a saw. */
  public static Subject method(Method method) {
    return method(method, Tone.saw(440));
  }

  /** Returns a method that plays a wave. Each case sets its pitch, and any ratio and width. */
  public static Subject method(Method method, Tone shape) {
    return playedBy(new MethodPlayer(method, shape));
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

  /** Lets a comparison play it. Subjects take turns, as two may share state. */
  @Override
  public <T> T playing(Function<Player, T> work) {
    synchronized (Subject.class) {
      try (NotePlayer player = open(COMPARED_TIMEOUT_SECONDS)) {
        return work.apply(new ComparedSubject(player));
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
    }
  }

  private static Subject playedBy(NotePlayer player) {
    return new Subject() {
      @Override
      NotePlayer open(double timeoutSeconds) {
        return player;
      }
    };
  }

  abstract NotePlayer open(double timeoutSeconds) throws IOException;
}
