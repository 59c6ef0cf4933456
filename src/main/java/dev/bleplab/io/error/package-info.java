/** The refusals to read or write sound that a caller may want to tell from the rest. */
package dev.bleplab.io.error;
