/** Spectra, windows and the band in which power is counted. */
package dev.bleplab.measure.internal.spectrum;
