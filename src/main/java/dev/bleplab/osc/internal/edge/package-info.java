/** The edge buffer, and a pulse's table laid out for it. */
package dev.bleplab.osc.internal.edge;
