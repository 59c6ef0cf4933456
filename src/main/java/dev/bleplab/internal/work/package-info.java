/** Work that is done once, or on every core. */
package dev.bleplab.internal.work;
