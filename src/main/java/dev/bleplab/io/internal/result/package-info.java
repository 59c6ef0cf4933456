/** What is kept of a measured note, and its form as JSON and CSV. */
package dev.bleplab.io.internal.result;
