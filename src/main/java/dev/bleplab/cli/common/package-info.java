/** What every command shares: exit codes, arguments, output files and progress. */
package dev.bleplab.cli.common;
