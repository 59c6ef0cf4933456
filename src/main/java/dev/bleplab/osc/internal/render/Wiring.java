package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.wave.Shape;

/**
 * Which accumulator an oscillator listens to, through which wave, and how late.
 *
 * @param factor what multiplies that wave, or null
 */
public record Wiring(
    Shape shape, Factor factor, boolean hearsMaster, boolean lagsByWidth, int latency) {}
