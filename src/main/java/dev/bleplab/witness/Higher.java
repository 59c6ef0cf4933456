package dev.bleplab.witness;

import java.util.Map;

/**
 * What a high note tells about the lower notes of its patch. It holds no samples.
 *
 * @param limits by the length of the frames
 * @param shown the energy of its aliases in each band
 * @param innerRate whether they stay at another rate
 */
@SuppressWarnings("ArrayRecordComponent") // These are never compared.
record Higher(Map<Double, Limits> limits, double[] shown, boolean innerRate, int takes) {
  /** The most alias energy in each region, and the energy of the treble that goes with it. */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  record Limits(double[] most, double[] treble) {}
}
