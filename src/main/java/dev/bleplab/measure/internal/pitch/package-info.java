/** First guesses for the fit: a tone's pitch, its other voices, and its path as it moves. */
package dev.bleplab.measure.internal.pitch;
