package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Job;
import java.io.Serializable;

/** What a child process is asked to do. */
sealed interface Order extends Serializable {
  /** List the LV2 plug-ins. */
  record ListLv2() implements Order {}

  /** Say what a plug-in offers. */
  record Describe(Address address) implements Order {}

  /** Play a note. */
  record Play(Address address, Job job) implements Order {}
}
