/** Chooses the cases, plays them on every core, and shrinks a failure. */
package dev.bleplab.probe.internal.search;
