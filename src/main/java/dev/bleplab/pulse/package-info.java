/**
 * Kernels, their spectra, and the tables made from them. Times are in samples and frequencies in
 * cycles per sample, unless a name says Hz. Needs only the JDK.
 */
package dev.bleplab.pulse;
