package dev.bleplab.probe.internal.plugin;

import java.io.Serializable;

/**
 * Where to find a plug-in.
 *
 * @param location an LV2 URI, or a CLAP file
 * @param id which of a CLAP file's plug-ins; empty if it has only one
 */
public record Address(Format format, String location, String id) implements Serializable {
  /** The kinds of plug-in that can be hosted. */
  public enum Format {
    LV2,
    CLAP
  }
}
