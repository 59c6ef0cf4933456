/** Rival methods that are not a kernel. Start at {@link dev.bleplab.baseline.Baselines}. */
package dev.bleplab.baseline;
