/** The notes that are sounding, and the controllers and envelopes that shape them. */
package dev.bleplab.synth.internal.voice;
