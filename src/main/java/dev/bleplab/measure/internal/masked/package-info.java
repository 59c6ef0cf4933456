/** Designs the short pulses whose aliases are hardest to hear. */
package dev.bleplab.measure.internal.masked;
