/** The {@code notebooks} command. */
package dev.bleplab.cli.notebooks;
