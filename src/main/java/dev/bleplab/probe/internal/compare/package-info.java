/** Pairs the notes of two runs, and says which got worse. */
package dev.bleplab.probe.internal.compare;
