/** Takes as spectrograms on one grid, with their partials laid on those of the note. */
package dev.bleplab.witness.internal.spectrogram;
