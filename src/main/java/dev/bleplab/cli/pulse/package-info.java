/** The commands that list, check, design, export and rate pulses. */
package dev.bleplab.cli.pulse;
