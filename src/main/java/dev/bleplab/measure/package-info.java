/**
 * How much a tone aliases, and whether that can be heard. {@link dev.bleplab.measure.Aliasing}
 * measures one steady tone, {@link dev.bleplab.measure.Notes} each note of a recording, and {@link
 * dev.bleplab.measure.Prediction} works the same figures out from a pulse alone.
 */
package dev.bleplab.measure;
