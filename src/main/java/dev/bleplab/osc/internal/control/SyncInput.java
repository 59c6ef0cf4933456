package dev.bleplab.osc.internal.control;

import dev.bleplab.osc.internal.loop.Loops;
import java.util.stream.IntStream;

/**
 * The audio of an outside master, and the times of its rising crossings. The samples decide whether
 * there is a crossing. Its time comes from the six nearest where the signal is smooth, and from a
 * {@link CrossingFilter} where it is not, if there is look-ahead enough.
 */
public final class SyncInput {
  /** A stored signal costs no latency, so it gets a filter that is flat to 18.7 kHz at 48 kHz. */
  public static final int STORED_LOOKAHEAD = 192;

  private static final double LOUDEST = 1e12;
  private static final int SHORTEST_REACH = 7;

  /** A sixth difference this small against the rise leaves six points within 2e-7 of a sample. */
  private static final double SMOOTH = 4e-5;

  /** A filtered rise this small against the raw one means that the master was filtered out. */
  private static final double FAINT = 1e-3;

  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** The caller's array of the stream, or null. */
  public double[] signal;

  private final double[] stored;
  private final double level;
  private final int lookahead;
  private final int history;

  /** Longest first. The shorter ones serve near the ends of the signal. */
  private final CrossingFilter[] filters;

  /** The value that arrives with sample n is at history + n, and belongs to n + lookahead. */
  private final double[] samples;

  private final Curve curve = new Curve();
  private double newest;
  private long chunkStart;
  private int scanned;
  private double found;

  /** {@code stored} is the whole signal from time 0, or null if it will be streamed. */
  public SyncInput(double[] stored, double level, int lookahead, double rate) {
    this.stored = stored;
    this.level = level;
    this.lookahead = lookahead;
    history = 2 * lookahead + 2;
    samples = new double[history + Loops.CHUNK];
    filters =
        IntStream.iterate(lookahead - 1, reach -> reach >= SHORTEST_REACH, reach -> reach / 2)
            .mapToObj(reach -> CrossingFilter.of(reach, rate))
            .toArray(CrossingFilter[]::new);
  }

  /** Goes to a time at or before 0. A stream is held there at its value at {@code index}. */
  public void startAt(long time, int index) {
    chunkStart = time;
    scanned = 0;
    found = NEVER;
    newest = signal != null && Math.abs(signal[index]) <= LOUDEST ? signal[index] : 0;
    for (int n = -history; n < 0; n++) {
      samples[history + n] = stored == null ? newest : storedAt(n);
    }
  }

  private double storedAt(int sample) {
    return stored[(int) Math.max(0, Math.min(stored.length - 1, chunkStart + sample + lookahead))];
  }

  /** Moves on to the next chunk. */
  public void startNextChunk() {
    System.arraycopy(samples, Loops.CHUNK, samples, 0, history);
    chunkStart += Loops.CHUNK;
    scanned -= Loops.CHUNK;
    found -= Loops.CHUNK;
  }

  /** Takes the next samples, holding over each that is unusable. The stream may be null. */
  public void take(double[] stream, int shift, int from, int to) {
    for (int n = from; n < to; n++) {
      newest =
          stream != null && Math.abs(stream[n + shift]) <= LOUDEST ? stream[n + shift] : newest;
      samples[history + n] = stored == null ? newest : storedAt(n);
    }
  }

  /** Returns how many values of a signal, which may be null, {@link #take} would not use. */
  public static int unusable(double[] signal, int from, int to) {
    int count = 0;
    for (int i = from; signal != null && i < to; i++) {
      count += Math.abs(signal[i]) <= LOUDEST ? 0 : 1;
    }
    return count;
  }

  /** Returns the time of the next crossing, or a time from {@code end} on if none is before it. */
  public double nextCrossing(int end) {
    // A filter may move a crossing half a sample back, so it looks one interval further.
    int last = filters.length == 0 ? end - 1 : end;
    for (; found == NEVER && scanned <= last; scanned++) {
      int index = history + scanned - lookahead;
      if (samples[index] < level && samples[index + 1] >= level) {
        found = scanned + timeWithin(index);
      }
    }
    return found;
  }

  /** Passes the crossing just found. */
  public void pass() {
    found = NEVER;
  }

  private double timeWithin(int index) {
    double rise = samples[index + 1] - samples[index];
    CrossingFilter filter = longestThatFits();
    if (filter != null
        && Math.max(sixthDifference(index), sixthDifference(index + 1)) > SMOOTH * rise) {
      filter.fit(curve, samples, index);
      for (int halves = 1; halves <= 2; halves++) {
        double reach = halves / 2.0;
        double first = curve.at(-reach);
        double last = curve.at(reach);
        if (first < level && last >= level && last - first > FAINT * rise) {
          return 0.5 + curve.timeOf(level, -reach, reach, first, last);
        }
      }
    }
    curve.setLine(0, 0);
    SixPoint.addTo(curve, samples, index, 1);
    return curve.timeOf(level, 0, 1, samples[index], samples[index + 1]);
  }

  private CrossingFilter longestThatFits() {
    long time = chunkStart + scanned;
    long room =
        stored == null ? time + 1 - lookahead : Math.min(time + 1, stored.length - 1 - time);
    for (CrossingFilter filter : filters) {
      if (filter.reach <= room) {
        return filter;
      }
    }
    return null;
  }

  private double sixthDifference(int i) {
    return Math.abs(
        (samples[i - 3] + samples[i + 3])
            - 6 * (samples[i - 2] + samples[i + 2])
            + 15 * (samples[i - 1] + samples[i + 1])
            - 20 * samples[i]);
  }
}
