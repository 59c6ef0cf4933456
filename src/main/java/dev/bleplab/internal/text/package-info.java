/** Numbers and key names as text, for every layer's messages and results. */
package dev.bleplab.internal.text;
