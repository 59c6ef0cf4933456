/** Plays one case and judges its sound: its faults, its pitch and its aliasing. */
package dev.bleplab.probe.internal.judge;
