package dev.bleplab.probe.info;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a plug-in says of itself.
 *
 * @param version empty if it gives none
 * @param takesNotes whether it has an input for notes
 * @param isEffect whether it shapes an audio input, and so is fed a sine
 * @param presets their names by their URIs; only LV2 lists any
 */
public record Description(
    String name,
    String version,
    boolean takesNotes,
    boolean isEffect,
    List<Parameter> parameters,
    Map<String, String> presets)
    implements Serializable {
  /** The rate for which bounds that depend on it are stated. */
  public static final int USUAL_RATE = 48_000;
}
