/** The {@code measure} command. */
package dev.bleplab.cli.measure;
