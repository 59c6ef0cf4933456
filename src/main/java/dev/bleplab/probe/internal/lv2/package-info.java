/** An LV2 host, on the system's lilv. */
package dev.bleplab.probe.internal.lv2;
