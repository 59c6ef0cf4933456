/**
 * What a plug-in of any format offers and is asked, and the native memory that hosting one needs.
 */
package dev.bleplab.probe.internal.plugin;
