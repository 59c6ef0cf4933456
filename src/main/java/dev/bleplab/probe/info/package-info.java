/** What a subject says of itself: its parameters, their bounds, and its presets. */
package dev.bleplab.probe.info;
