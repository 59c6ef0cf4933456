/** The numbers behind a report: what is measured about each method and recording. */
package dev.bleplab.report.internal.study;
