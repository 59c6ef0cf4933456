/**
 * Says why an oscillator aliases, and reads its pulse back. Start at {@link
 * dev.bleplab.diagnose.Diagnosis}.
 */
package dev.bleplab.diagnose;
