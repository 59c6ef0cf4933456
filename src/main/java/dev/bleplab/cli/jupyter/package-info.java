/** Starting Jupyter with a Java kernel, and running a notebook in it. */
package dev.bleplab.cli.jupyter;
