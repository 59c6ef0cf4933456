package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Job;
import java.io.Serializable;
import java.util.List;

/** What a child process is asked to do. It replies with a T, a note's fault, or a refusal. */
sealed interface Order<T> extends Serializable {
  record ListLv2() implements Order<List<Listed>> {}

  record Describe(Address address) implements Order<Description> {}

  /** Plays a note, and gives each output. */
  record Play(Address address, Job job) implements Order<List<float[]>> {}

  /** Why no note can be played. The plug-in may have said more on standard error. */
  record Refusal(String cause, boolean quotesPlugin) implements Serializable {}
}
