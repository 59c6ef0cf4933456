package dev.bleplab.osc.internal.render;

import dev.bleplab.osc.internal.wave.Shape;

/** A second oscillator y, at {@code ratio} times the pitch, as the factor offset + gain × y. */
public record Factor(Shape shape, double ratio, double offset, double gain) {}
