/** A run's results as a table, as JSON and as a page. */
package dev.bleplab.probe.internal.results;
