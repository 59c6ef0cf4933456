/** The {@code notebooks} command, which starts Jupyter with a Java kernel. */
package dev.bleplab.cli.notebooks;
