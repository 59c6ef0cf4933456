package dev.bleplab.osc.internal.phase;

import static dev.bleplab.osc.internal.loop.Loops.CHUNK;

/** A fixed queue of resets that wait for a later sample [0057]. Times count within the chunk. */
final class PendingResets {
  private final double[] times;
  private final double[] targets;
  private final Accumulator[] followers;
  private int head;
  private int size;

  PendingResets(int capacity) {
    times = new double[capacity];
    targets = new double[capacity];
    followers = new Accumulator[capacity];
  }

  void clear() {
    size = 0;
  }

  void startNextChunk() {
    for (int i = 0; i < size; i++) {
      times[(head + i) % times.length] -= CHUNK;
    }
  }

  /** Returns false when the queue is full. */
  boolean add(double time, double target, Accumulator follower) {
    if (size == times.length) {
      return false;
    }
    int slot = (head + size++) % times.length;
    times[slot] = time;
    targets[slot] = target;
    followers[slot] = follower;
    return true;
  }

  double due() {
    return size > 0 ? times[head] : Double.POSITIVE_INFINITY;
  }

  Accumulator follower() {
    return followers[head];
  }

  /** Removes the first reset, and returns the phase that it jumps to. */
  double remove() {
    double target = targets[head];
    head = (head + 1) % times.length;
    size--;
    return target;
  }
}
