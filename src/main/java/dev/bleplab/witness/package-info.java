/** Finds the aliases of any sound, from several takes of one note at nearby rates or pitches. */
package dev.bleplab.witness;
