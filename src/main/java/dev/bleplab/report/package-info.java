/**
 * The HTML report, and the same tables, figures and players for notebooks. Start from {@link
 * dev.bleplab.report.Comparison}.
 */
package dev.bleplab.report;
