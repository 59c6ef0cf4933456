/** Names what a fit leaves over: aliases, sidebands of a block rate, hum, stray lines and noise. */
package dev.bleplab.measure.internal.lines;
