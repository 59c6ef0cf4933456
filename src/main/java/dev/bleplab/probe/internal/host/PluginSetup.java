package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.plugin.Address;
import java.util.Map;

/**
 * How the user has set a plug-in up, in their own words.
 *
 * @param preset a name, URI or file; empty for none
 * @param fixed the settings of every note that does not have its own. A parameter goes by its
 *     symbol or name, and its value is a number, a choice's name, a file or a placeholder.
 */
public record PluginSetup(Address address, String preset, Map<String, String> fixed) {}
