package dev.bleplab.osc.internal.control;

/**
 * Where a tone's controls start, and what moves them.
 *
 * @param pitch the pitch, and its glide if any
 * @param ratio the slave's frequency over the master's
 * @param secondRatio the same for a product's second oscillator, or 1
 */
public record ControlSettings(
    Sweep pitch,
    double fmHz,
    double fmDeviationHz,
    double ratio,
    double secondRatio,
    double width,
    double pwmHz,
    double pwmDepth) {}
