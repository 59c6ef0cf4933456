/** The {@code report} command. */
package dev.bleplab.cli.report;
