/** The loop that goes from edge to edge, and the writers of the wave in between. */
package dev.bleplab.osc.internal.render;
