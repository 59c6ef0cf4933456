/**
 * Waveforms and sync as naive samples plus edges, and the edge buffer that sums them. Start at
 * {@link dev.bleplab.osc.Tone}. Needs only the JDK.
 */
package dev.bleplab.osc;
