package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.plugin.Description;
import dev.bleplab.result.Fault;
import java.io.Serializable;
import java.util.List;

/** What a child process answers. */
sealed interface Reply extends Serializable {
  /** The URI, name and class of each plug-in. */
  record Listed(List<List<String>> rows) implements Reply {}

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
