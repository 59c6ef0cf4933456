/** Work that is done once, or on every core. */
package dev.bleplab.report.internal.work;
