package dev.bleplab.probe.internal.plugin;

import dev.bleplab.result.Fault;
import java.util.Optional;

/** A plug-in with one job's preset and parameters: the steps that differ between formats. */
public interface Instance extends AutoCloseable {
  /** The frames of every block. Some plug-ins need them fixed, and a power of two. */
  int BLOCK = 256;

  /** Makes it ready to process, and returns its buffers; nothing if it refuses the job's rate. */
  Optional<Buses> activate();

  /** Runs one block, with the job's note at its start if {@code noteOn} is true. */
  void process(boolean noteOn) throws Fault;

  /** Returns whether it has asked to be deactivated and activated since the last call. */
  default boolean takeRestartRequest() {
    return false;
  }

  /** Undoes a successful {@link #activate}. */
  void deactivate();

  @Override
  void close();
}
