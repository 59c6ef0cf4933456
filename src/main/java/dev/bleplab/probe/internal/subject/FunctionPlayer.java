package dev.bleplab.probe.internal.subject;

import dev.bleplab.result.Fault;
import java.util.function.Function;

/** The user's own Java code. It is called for one note at a time, so it may keep state. */
public record FunctionPlayer(String name, Function<Request, double[]> render)
    implements NotePlayer {
  @Override
  public synchronized Sound play(Request request) throws Fault {
    try {
      return Sound.of(render.apply(request).clone(), request.rate());
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      StackTraceElement[] trace = e.getStackTrace();
      throw new Fault(Fault.Kind.CRASH, e + (trace.length == 0 ? "" : ", at " + trace[0]));
    }
  }

  @Override
  public boolean takes(String setting) {
    return true;
  }
}
