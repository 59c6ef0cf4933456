/**
 * Plays anyone's oscillator across the keyboard, hunts its worst case, and compares two runs. Start
 * at {@link dev.bleplab.probe.Probe}.
 */
package dev.bleplab.probe;
