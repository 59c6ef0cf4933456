/** Explains a cycle as edges, the filter that smoothed them, and the flaws of single edges. */
package dev.bleplab.diagnose.internal.edges;
