/**
 * The meter: gives a note the least freedom that explains it, and accounts for what is left and for
 * what that freedom could hide. Start at {@link dev.bleplab.measure.internal.meter.NoteMeter}.
 */
package dev.bleplab.measure.internal.meter;
