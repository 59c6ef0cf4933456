/** Pulses as CSV and source code: the table alone, which reads back, or a whole C oscillator. */
package dev.bleplab.io.internal.export;
