/** A periodic tone's harmonics and aliases, worked out from the frequency response of a table. */
package dev.bleplab.measure.internal.prediction;
