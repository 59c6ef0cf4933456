/** Which sections each kind of page has, and in what order. */
package dev.bleplab.report.internal.outline;
