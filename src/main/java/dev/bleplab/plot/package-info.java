/** Figures: charts and heat maps as PNG, which need no display. */
package dev.bleplab.plot;
