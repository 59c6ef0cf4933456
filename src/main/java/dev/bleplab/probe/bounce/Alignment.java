package dev.bleplab.probe.bounce;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Pairs the notes that were played with those that were heard, by order and pitch, as an edit
 * distance does. Times play no part, so a bounce may start anywhere and run at any tempo.
 */
final class Alignment {
  /** Stands for the side of a pair that has no note. */
  static final int NONE = -1;

  private static final int FURTHEST_TRANSPOSITION = 36;

  // A wrong note costs less than one missing and one extra, and more than either. A long note may
  // be heard in parts, which is hardly a fault at all.
  private static final int UNPAIRED = 10;
  private static final int WRONG = 15;
  private static final int CONTINUED = 1;

  private final List<Integer> played;
  private final List<Double> heard;
  private final int shift;

  /** The least cost of pairing the first i played with the first j heard. */
  private final int[][] cost;

  /** Two places in the lists. */
  record Pair(int played, int heard) {}

  private Alignment(List<Integer> played, List<Double> heard, int shift) {
    this.played = played;
    this.heard = heard;
    this.shift = shift;
    cost = new int[played.size() + 1][heard.size() + 1];
    for (int i = 0; i <= played.size(); i++) {
      for (int j = i == 0 ? 1 : 0; j <= heard.size(); j++) {
        cost[i][j] = Math.min(paired(i, j), Math.min(missing(i, j), extra(i, j)));
      }
    }
  }

  /**
   * Takes keys and positions on the keyboard. A patch that is transposed would pair a scale with
   * the wrong notes of itself, so every transposition is tried, and the smallest wins a tie.
   */
  static List<Pair> of(List<Integer> played, List<Double> heard) {
    Alignment best = new Alignment(played, heard, 0);
    for (int size = 1; size <= FURTHEST_TRANSPOSITION && best.total() > 0; size++) {
      for (int shift : new int[] {-size, size}) {
        Alignment other = new Alignment(played, heard, shift);
        best = other.total() < best.total() ? other : best;
      }
    }
    return best.pairs();
  }

  private int total() {
    return cost[played.size()][heard.size()];
  }

  private List<Pair> pairs() {
    Deque<Pair> pairs = new ArrayDeque<>();
    int i = played.size();
    int j = heard.size();
    while (i > 0 || j > 0) {
      if (cost[i][j] == missing(i, j)) {
        i--;
        pairs.addFirst(new Pair(i, NONE));
      } else if (cost[i][j] == extra(i, j)) {
        pairs.addFirst(new Pair(continues(i, j) ? i - 1 : NONE, j - 1));
        j--;
      } else {
        i--;
        j--;
        pairs.addFirst(new Pair(i, j));
      }
    }
    return List.copyOf(pairs);
  }

  private int paired(int i, int j) {
    return i == 0 || j == 0 ? Integer.MAX_VALUE : cost[i - 1][j - 1] + (matches(i, j) ? 0 : WRONG);
  }

  private int missing(int i, int j) {
    return i == 0 ? Integer.MAX_VALUE : cost[i - 1][j] + UNPAIRED;
  }

  private int extra(int i, int j) {
    return j == 0 ? Integer.MAX_VALUE : cost[i][j - 1] + (continues(i, j) ? CONTINUED : UNPAIRED);
  }

  private boolean continues(int i, int j) {
    return i > 0 && j > 1 && matches(i, j) && matches(i, j - 1);
  }

  private boolean matches(int i, int j) {
    return Math.abs(heard.get(j - 1) - played.get(i - 1) - shift) <= 0.5;
  }
}
