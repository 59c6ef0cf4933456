/** Optimised and minimum-phase kernels. Start at {@link dev.bleplab.design.Designs}. */
package dev.bleplab.design;
