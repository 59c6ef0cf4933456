/** The laws that a pulse must obey: {@link dev.bleplab.check.PulseCheck} runs them once. */
package dev.bleplab.check;
