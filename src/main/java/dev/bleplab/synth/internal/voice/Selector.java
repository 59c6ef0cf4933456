package dev.bleplab.synth.internal.voice;

import java.util.Arrays;

/** Lines up the methods' buses at the longest latency, and crossfades to the chosen one. */
public final class Selector {
  private static final double FADE_SECONDS = 0.02;

  public final int latency;
  public int chosen;

  private final Glide[] shares;
  private final Delay[] shareDelays;
  private final Delay[] busDelays;

  public Selector(int[] latencies, int rate) {
    latency = Arrays.stream(latencies).max().orElseThrow();
    shares = new Glide[latencies.length];
    shareDelays = new Delay[latencies.length];
    busDelays = new Delay[latencies.length];
    for (int i = 0; i < latencies.length; i++) {
      shares[i] = new Glide(i == 0 ? 1 : 0, (int) Math.ceil(FADE_SECONDS * rate));
      shareDelays[i] = new Delay(latency);
      busDelays[i] = new Delay(latency - latencies[i]);
    }
  }

  public void choose(int method, boolean atOnce) {
    chosen = method;
    for (int i = 0; i < shares.length; i++) {
      shares[i].aimAt(i == method ? 1 : 0);
      if (atOnce) {
        shares[i].finish();
      }
    }
  }

  public void mix(double[][] buses, double[] out, int offset, int count) {
    for (int i = 0; i < count; i++) {
      // A switch in the middle of a fade leaves shares that do not add up to 1.
      double total = 0;
      for (Glide share : shares) {
        total += Envelope.ease(share.value());
      }
      double sum = 0;
      for (int method = 0; method < buses.length; method++) {
        double share = shareDelays[method].next(Envelope.ease(shares[method].value()) / total);
        sum += share * busDelays[method].next(buses[method][i]);
        shares[method].advance(1);
      }
      out[offset + i] = sum;
    }
  }

  private static final class Delay {
    private final double[] ring;
    private int at;

    Delay(int frames) {
      ring = new double[frames + 1];
    }

    double next(double value) {
      ring[at] = value;
      at = at + 1 == ring.length ? 0 : at + 1;
      return ring[at];
    }
  }
}
