/** The {@code bench} command, which times the methods. */
package dev.bleplab.cli.bench;
