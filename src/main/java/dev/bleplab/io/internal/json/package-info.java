/** The JSON that every command and report writes. */
package dev.bleplab.io.internal.json;
