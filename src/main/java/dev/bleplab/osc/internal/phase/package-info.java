/** Where each oscillator is in its cycle, and when it next meets a corner or a reset. */
package dev.bleplab.osc.internal.phase;
