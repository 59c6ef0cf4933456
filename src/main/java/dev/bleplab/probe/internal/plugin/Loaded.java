package dev.bleplab.probe.internal.plugin;

import dev.bleplab.probe.info.Description;

/** A plug-in that has been found. What cannot be done is an {@link IllegalArgumentException}. */
public interface Loaded {
  /** Returns what it says of itself. */
  Description describe();

  /** Makes a fresh instance for a job. */
  Instance create(Job job);
}
