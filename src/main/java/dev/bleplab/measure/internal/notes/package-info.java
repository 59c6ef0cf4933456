/** Finds the notes in a recording, and accounts for every sound that is not one. */
package dev.bleplab.measure.internal.notes;
