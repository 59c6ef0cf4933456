/** Sound cards, MIDI inputs, and the file that a live performance is recorded to. */
package dev.bleplab.synth.internal.device;
