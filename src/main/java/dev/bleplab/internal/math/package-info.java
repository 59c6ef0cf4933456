/** Numerical methods that more than one layer needs, on the JDK alone. */
package dev.bleplab.internal.math;
