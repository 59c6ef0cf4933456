package dev.bleplab.probe.bounce;

/** Where in a bounce a key was held, in seconds. */
record Span(double from, double to) {}
