/** A CLAP host. */
package dev.bleplab.probe.internal.clap;
