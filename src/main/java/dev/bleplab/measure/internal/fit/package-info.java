/**
 * The tone model and its fit by least squares: voices with a moving phase, whose harmonics have
 * slowly moving amplitudes, under one gain and over a slow baseline.
 */
package dev.bleplab.measure.internal.fit;
