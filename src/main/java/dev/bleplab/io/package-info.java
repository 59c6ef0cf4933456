/**
 * Files. {@link dev.bleplab.io.AudioFile} reads and measures recordings, {@link
 * dev.bleplab.io.WavWriter} writes them, and {@link dev.bleplab.io.PulseFile} reads and writes
 * tables of pulses.
 */
package dev.bleplab.io;
