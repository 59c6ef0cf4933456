/** The part of hosting that every format shares: finding, loading and playing a plug-in. */
package dev.bleplab.probe.internal.plugin;
