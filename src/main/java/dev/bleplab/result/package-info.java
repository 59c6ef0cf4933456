/** The result of each note, and the ways to save, read, sum up and compare results. */
package dev.bleplab.result;
