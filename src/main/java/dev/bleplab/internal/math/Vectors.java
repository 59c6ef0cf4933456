package dev.bleplab.internal.math;

/** Arithmetic on arrays of numbers. */
public final class Vectors {
  private Vectors() {}

  /** Returns the dot product, over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
