/** The figures, tables and sentences that show a study. */
package dev.bleplab.report.internal.figures;
