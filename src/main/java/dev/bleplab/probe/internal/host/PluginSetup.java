package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.plugin.Address;
import java.util.Map;

/**
 * How the user has set a plug-in up, in their own words.
 *
 * @param preset a name, URI or file; empty for none
 * @param values a number, a choice's name or a placeholder, by a parameter's symbol or name
 * @param levelDb the peak of the sine that an effect is fed, in dBFS
 */
public record PluginSetup(
    Address address, String preset, Map<String, String> values, int velocity, double levelDb) {}
