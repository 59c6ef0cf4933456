/** Other people's pulse tables: finds their layout, kind and timing. */
package dev.bleplab.io.internal.table;
