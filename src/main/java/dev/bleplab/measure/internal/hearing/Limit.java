package dev.bleplab.measure.internal.hearing;

import dev.bleplab.measure.internal.spectrum.Line;
import java.util.Optional;

/**
 * Where a scan of a saw's pitch ended.
 *
 * @param cleanHz the last pitch with no audible alias, or 0
 * @param stepHz the scan's step
 * @param firstAudible the alias that ended the scan; empty if it reached Nyquist
 */
public record Limit(double cleanHz, double stepHz, Optional<Line> firstAudible) {
  static final int LOWEST_PITCH_HZ = 20;
}
