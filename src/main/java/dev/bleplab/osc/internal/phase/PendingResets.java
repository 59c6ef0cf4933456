package dev.bleplab.osc.internal.phase;

/** A fixed queue of resets that wait for a later sample [0057]. */
final class PendingResets {
  private final long[] samples;
  private final double[] times;
  private final double[] targets;
  private final boolean[] onMaster;
  private int head;
  private int size;

  PendingResets(int capacity) {
    samples = new long[capacity];
    times = new double[capacity];
    targets = new double[capacity];
    onMaster = new boolean[capacity];
  }

  void clear() {
    size = 0;
  }

  /** Returns false when the queue is full. */
  boolean add(long sample, double time, double target, boolean resetsMaster) {
    if (size == samples.length) {
      return false;
    }
    int slot = (head + size++) % samples.length;
    samples[slot] = sample;
    times[slot] = time;
    targets[slot] = target;
    onMaster[slot] = resetsMaster;
    return true;
  }

  /** Returns when the first reset is due, counted from the sample {@code origin}, or infinity. */
  double due(long origin) {
    return size > 0 ? (samples[head] - origin) + times[head] : Double.POSITIVE_INFINITY;
  }

  double target() {
    return targets[head];
  }

  boolean resetsMaster() {
    return onMaster[head];
  }

  void remove() {
    head = (head + 1) % samples.length;
    size--;
  }
}
