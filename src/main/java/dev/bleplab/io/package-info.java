/**
 * Files. {@link dev.bleplab.io.AudioFile} reads and measures recordings, {@link
 * dev.bleplab.io.WavWriter} writes them, and {@link dev.bleplab.io.PulseFile} reads and writes
 * tables of pulses. Every file is written through {@link dev.bleplab.io.AtomicFile}: whole or not
 * at all.
 */
package dev.bleplab.io;
