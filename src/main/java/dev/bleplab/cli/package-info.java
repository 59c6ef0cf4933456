/** The entry point of the command line. Each group of commands has a package below it. */
package dev.bleplab.cli;
