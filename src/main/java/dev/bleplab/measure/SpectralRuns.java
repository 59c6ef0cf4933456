package dev.bleplab.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts a track wherever its spectrum changes shape: at a new pitch, or from noise to tone. */
final class SpectralRuns {
  private static final double FRAME_SECONDS = 0.17;
  private static final int HOPS_PER_FRAME = 4;
  private static final double ALIKE = 0.9;

  /** From this bin up, bins are pooled into quarter tones, so that vibrato is no change. */
  private static final double FIRST_POOLED_BIN = 35;

  private final Track track;
  private final double[] window;
  private final double[] bandOfBin;

  /** A stretch with one spectral shape, and the mean square of its loudest frame. */
  record Run(Span span, double power) {}

  SpectralRuns(Track track) {
    this.track = track;
    int frame = Fft.sizeFor((int) Math.max(256, Math.min(1 << 16, FRAME_SECONDS * track.rate())));
    window = new double[frame];
    Arrays.setAll(window, i -> 1 - Math.cos(2 * Math.PI * (i + 0.5) / frame));
    bandOfBin = new double[frame / 2];
    Arrays.setAll(
        bandOfBin,
        i -> i < FIRST_POOLED_BIN ? i : FIRST_POOLED_BIN * (1 + Math.log(i / FIRST_POOLED_BIN)));
  }

  int frameLength() {
    return window.length;
  }

  List<Run> within(Span range) {
    List<Run> runs = new ArrayList<>();
    long lastFrame = range.to() - window.length;
    int hop = window.length / HOPS_PER_FRAME;
    long first = range.from();
    while (first <= lastFrame) {
      double[] shape = bands(first);
      double loudest = sum(shape);
      long last = first;
      // Strides over a steady note, and walks the last frame of it.
      for (int stride : new int[] {window.length, hop}) {
        while (last < lastFrame) {
          long next = Math.min(lastFrame, last + stride);
          double[] bands = bands(next);
          if (!alike(shape, bands)) {
            break;
          }
          Arrays.setAll(shape, i -> shape[i] + bands[i]);
          loudest = Math.max(loudest, sum(bands));
          last = next;
        }
      }
      // The frame that opens a run may still hold much of what came before.
      long from = first == range.from() ? first : first + window.length / 2 + hop / 2;
      long to = last == lastFrame ? range.to() : last + window.length / 2;
      if (last > first && loudest > 0) {
        runs.add(new Run(new Span(from, to), loudest));
      }
      first = last + hop;
    }
    return runs;
  }

  /** The mean square of the frame in the middle of a span. */
  double middlePower(Span span) {
    return sum(bands(span.middle(window.length).from()));
  }

  private double[] bands(long from) {
    double[] frame = track.read(from, window.length);
    double first = frame[0];
    double mean = first + Taper.mean(Arrays.stream(frame).map(x -> x - first).toArray(), window);
    for (int i = 0; i < frame.length; i++) {
      frame[i] = (frame[i] - mean) * window[i];
    }
    Fft.ofSize(frame.length).realForward(frame);
    double[] bands = new double[(int) bandOfBin[bandOfBin.length - 1] + 2];
    double scale = 4.0 / 3 / frame.length / frame.length;
    for (int i = 1; i < bandOfBin.length; i++) {
      double power = scale * (frame[2 * i] * frame[2 * i] + frame[2 * i + 1] * frame[2 * i + 1]);
      int band = (int) bandOfBin[i];
      double upper = power * (bandOfBin[i] - band);
      bands[band] += power - upper;
      bands[band + 1] += upper;
    }
    return bands;
  }

  /** Compares shapes, whatever their levels, by the Bhattacharyya coefficient. */
  private static boolean alike(double[] one, double[] other) {
    double overlap = 0;
    for (int i = 0; i < one.length; i++) {
      overlap += Math.sqrt(one[i] * other[i]);
    }
    double scale = Math.sqrt(sum(one) * sum(other));
    return scale == 0 ? sum(one) == sum(other) : overlap > ALIKE * scale;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
