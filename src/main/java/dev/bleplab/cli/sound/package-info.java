/** The commands that make sound: {@code render} and {@code play}. */
package dev.bleplab.cli.sound;
