package dev.bleplab.probe.internal.plugin;

import java.io.Serializable;
import java.util.Map;

/**
 * Where to find a plug-in.
 *
 * @param location an LV2 URI, or a CLAP or VST3 file or bundle
 * @param id which of a file's plug-ins; empty if it has only one
 */
public record Address(Format format, String location, String id) implements Serializable {
  /** The kinds of plug-in that can be hosted. */
  public enum Format {
    LV2,
    CLAP,
    VST3
  }

  /** Picks this one out of the plug-ins in its file, which are given by their ids. */
  public <T> T choose(Map<String, T> all) {
    if (id.isEmpty() && all.size() == 1) {
      return all.values().iterator().next();
    }
    if (!all.containsKey(id)) {
      String ids = " by its id: " + String.join(", ", all.keySet());
      throw new IllegalArgumentException(
          all.isEmpty()
              ? location + " holds no plug-in"
              : "choose one of the plug-ins in " + location + ids);
    }
    return all.get(id);
  }

  /** Returns the error for a plug-in that loads, and then fails to set itself up. */
  public IllegalArgumentException wouldNotStart() {
    return new IllegalArgumentException(location + " would not start");
  }
}
