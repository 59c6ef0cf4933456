/**
 * A tone's analog waveform in continuous time: its Fourier series, and its convolution with a
 * kernel. It shares no code with the oscillator, so that it can judge it.
 */
package dev.bleplab.measure.internal.analog;
