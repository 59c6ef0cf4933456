/** The inner loops over arrays, in plain Java and again with vectors. */
package dev.bleplab.osc.internal.loop;
