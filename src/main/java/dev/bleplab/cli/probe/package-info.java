/** The {@code probe}, {@code stimulus} and {@code compare} commands. */
package dev.bleplab.cli.probe;
