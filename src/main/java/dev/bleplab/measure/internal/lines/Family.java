package dev.bleplab.measure.internal.lines;

/**
 * Aliases that were found together.
 *
 * @param image the multiple of the rate that they come from, or 0 if they are a wavetable's
 * @param offsetHz how far they lie from the harmonics; the least, if the pitch moves
 * @param share their part of the remainder
 */
public record Family(int image, double offsetHz, double share) {}
