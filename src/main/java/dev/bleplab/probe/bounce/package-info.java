/** The stimulus for what cannot be hosted, and the pairing of its bounce with it. */
package dev.bleplab.probe.bounce;
