/** The HTML report, and the same tables, figures and players for notebooks. */
package dev.bleplab.report;
