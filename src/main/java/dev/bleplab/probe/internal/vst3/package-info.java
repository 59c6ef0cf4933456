/** A VST3 host. Slots and layouts are those of Steinberg's {@code vst3_c_api.h}. */
package dev.bleplab.probe.internal.vst3;
