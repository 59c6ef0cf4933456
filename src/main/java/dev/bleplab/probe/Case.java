package dev.bleplab.probe;

import dev.bleplab.probe.internal.subject.Request;

/**
 * One note for an oscillator to play.
 *
 * @param key the MIDI key
 * @param hz the pitch: the key's own, or a few cents off it where its aliases would be hidden
 * @param syncRatio the slave's pitch over {@code hz} under hard sync; 1 if none was asked for
 * @param width a pulse's width or a triangle's skew; 0.5 if none was asked for
 * @param rate the sample rate in Hz
 * @param length how many samples to make
 */
public record Case(int key, double hz, double syncRatio, double width, int rate, int length) {
  static Case of(Request request) {
    return new Case(
        request.key(),
        request.hz(),
        request.syncRatio().orElse(1),
        request.width().orElse(0.5),
        request.rate(),
        request.frames());
  }
}
