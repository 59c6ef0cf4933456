/** Reads one cycle of a held note, far past Nyquist, as a sampling oscilloscope does. */
package dev.bleplab.diagnose.internal.cycle;
