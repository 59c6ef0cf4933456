/** Two runs, paired note by note, and what changed between them. */
package dev.bleplab.result.compare;
