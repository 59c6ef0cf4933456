/** Numbers in text as people save it: encodings, delimiters and decimal marks. */
package dev.bleplab.io.internal.text;
