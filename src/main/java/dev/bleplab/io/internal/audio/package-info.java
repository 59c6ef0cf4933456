/** Audio formats: each is told by its first bytes and read as interleaved samples in a file. */
package dev.bleplab.io.internal.audio;
