/** Runs plug-ins in child processes, where a crash costs only one case. */
package dev.bleplab.probe.internal.host;
