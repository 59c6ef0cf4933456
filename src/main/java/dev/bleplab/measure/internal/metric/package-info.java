/** The figures that papers report, worked out from a note and what lies off its harmonics. */
package dev.bleplab.measure.internal.metric;
