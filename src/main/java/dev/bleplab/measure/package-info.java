/**
 * How much a tone aliases, and whether that can be heard.
 *
 * <ul>
 *   <li>{@link dev.bleplab.measure.Aliasing} measures one note, steady or moving, and {@link
 *       dev.bleplab.measure.Notes} each note of a recording. {@link dev.bleplab.measure.Gate} holds
 *       them to limits.
 *   <li>{@link dev.bleplab.measure.Prediction} works the same figures out from a pulse alone.
 *   <li>{@link dev.bleplab.measure.Masking} is the model of the ear, and {@link
 *       dev.bleplab.measure.Audibility} the highest pitch at which it hides a method's aliases.
 *   <li>{@link dev.bleplab.measure.Reference} and {@link dev.bleplab.measure.AnalogSpectrum} are
 *       the exact answers to test an oscillator against.
 * </ul>
 */
package dev.bleplab.measure;
