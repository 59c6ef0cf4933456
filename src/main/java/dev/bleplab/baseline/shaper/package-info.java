/** Waveshapers, and the usual ways to keep them from aliasing. */
package dev.bleplab.baseline.shaper;
