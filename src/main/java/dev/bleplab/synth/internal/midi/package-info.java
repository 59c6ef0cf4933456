/** Standard MIDI Files, read as messages timed in seconds. */
package dev.bleplab.synth.internal.midi;
