/** What setters, control signals and built-in modulators make of each control between samples. */
package dev.bleplab.osc.internal.control;
