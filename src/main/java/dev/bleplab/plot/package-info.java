/** Charts and heat maps as PNG, SVG or PDF. Drawing them needs no display. */
package dev.bleplab.plot;
