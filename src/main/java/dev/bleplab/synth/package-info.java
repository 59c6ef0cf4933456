/** Notes, voices, MIDI and the sound card: enough of an instrument to audition a method. */
package dev.bleplab.synth;
