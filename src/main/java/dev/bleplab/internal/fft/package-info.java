/** The FFT of the layers that may use a library. The oscillator has its own. */
package dev.bleplab.internal.fft;
