/** The FLAC codec: frames in, samples out. */
package dev.bleplab.io.internal.flac;
