package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.result.Fault;
import java.io.Serializable;
import java.util.List;

/** What a child process answers. */
sealed interface Reply extends Serializable {
  /** The installed LV2 plug-ins. */
  record Found(List<Listed> plugins) implements Reply {}

  /** What the plug-in offers. */
  record Described(Description description) implements Reply {}

  /** Each of its outputs. */
  record Played(List<float[]> channels) implements Reply {}

  /** What went wrong with this note alone. The process can play on. */
  record Failed(Fault fault) implements Reply {}

  /** That the plug-in would not start at any rate. */
  record Unstartable() implements Reply {}

  /** Why the order cannot be carried out, for this note or any other. */
  record Refused(String cause) implements Reply {}
}
