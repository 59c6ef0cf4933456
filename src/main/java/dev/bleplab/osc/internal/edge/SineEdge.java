package dev.bleplab.osc.internal.edge;

import dev.bleplab.osc.internal.loop.Loops;
import dev.bleplab.osc.internal.wave.Cycles;
import java.util.Arrays;

/**
 * What the kernel makes of a sinusoid that starts on a sample: its gain times the sinusoid, plus a
 * residual as long as the pulse. Both come from one integral, pulse(s) × exp(iω(k − s)), which is
 * carried from tap to tap.
 */
public final class SineEdge {
  /** The highest frequency, in cycles per sample. */
  public static final double HIGHEST = 1;

  private static final double NEGLIGIBLE = 1e-16;

  /** The real part of the kernel's gain. */
  public double gainReal;

  /** Its imaginary part. */
  public double gainImaginary;

  private final PulseRows pulse;
  private final int taps;
  private final double[] real;
  private final double[] imaginary;

  public SineEdge(PulseRows pulse) {
    this.pulse = pulse;
    taps = pulse.taps;
    real = new double[pulse.rowLength];
    imaginary = new double[pulse.rowLength];
  }

  /** Works out the gain and the residual at a frequency from 0 to {@link #HIGHEST}. */
  public void tune(double frequency) {
    double omega = Cycles.TURN * frequency;
    integrateTaps(omega);
    double cos = Cycles.cos(frequency / 2);
    double sin = Cycles.sin(frequency / 2);
    gainReal = 1;
    gainImaginary = 0;
    // Inward from both ends, half a sample at a time: the taps' integrals are about their middles.
    for (int side = 1; side >= -1; side -= 2) {
      double re = 0;
      double im = 0;
      int count = side > 0 ? pulse.latency : taps - pulse.latency;
      for (int i = 0; i < count; i++) {
        int tap = side > 0 ? i : taps - 1 - i;
        double middleRe = re * cos - side * im * sin + real[tap];
        double middleIm = im * cos + side * re * sin + imaginary[tap];
        double nextRe = middleRe * cos - side * middleIm * sin;
        double nextIm = middleIm * cos + side * middleRe * sin;
        real[tap] = pulse.atSample(tap) + omega * (side > 0 ? -im : nextIm);
        imaginary[tap] = omega * (side > 0 ? re : -nextRe);
        re = nextRe;
        im = nextIm;
      }
      gainReal -= omega * im;
      gainImaginary += omega * re;
    }
  }

  /** The power series of exp(iω(½ − s)), whose even terms are real and odd terms imaginary. */
  private void integrateTaps(double omega) {
    System.arraycopy(pulse.tapMoments[0], 0, real, 0, taps);
    Arrays.fill(imaginary, 0);
    double power = 1;
    double size = 1;
    for (int j = 1; j < PulseRows.SINE_TERMS && size > NEGLIGIBLE; j++) {
      power *= j % 2 == 0 ? -omega : omega;
      size *= omega / 2 / j;
      double[] sums = j % 2 == 0 ? real : imaginary;
      double[] moments = pulse.tapMoments[j];
      for (int tap = 0; tap < taps; tap++) {
        sums[tap] += power * moments[tap];
      }
    }
  }

  /** Adds the residual of a sinusoid that starts as the imaginary part of this phasor. */
  void addTo(double[] sums, int at, double phasorReal, double phasorImaginary) {
    Loops.BEST.addOne(sums, at, imaginary, 0, real.length, phasorReal);
    Loops.BEST.addOne(sums, at, real, 0, real.length, phasorImaginary);
  }
}
