/** One cycle of each analog wave, as smooth pieces between corners, and the limits of settings. */
package dev.bleplab.osc.internal.wave;
