package dev.bleplab.witness.internal.spectrogram;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** The energy of a take in each cell of a grid, with its partials moved to the note's own pitch. */
public final class Spectrogram {
  /**
   * A note fades in and out over this time, which leaves out 30 ms at each end as the meter does.
   */
  private static final double FADE_SECONDS = 0.056;

  private static final double[] FADE = fade(1 << 14);

  public final Grid grid;
  public final Aligned take;
  public final float[] energy;

  /** The most in each cell and the eight around it, which allows for slight shifts. */
  public final float[] nearby;

  /** The energy in each region. */
  public final double[] totals;

  /** The energy that the aliases of each region go with. */
  public final double[] treble;

  /** The mean power at each bin. */
  public final double[] spectrum;

  private final double foldBins;

  public Spectrogram(Grid grid, Aligned take) {
    this.grid = grid;
    this.take = take;
    foldBins = take.foldHz() / grid.binHz();
    int bins = grid.bins();
    energy = new float[grid.frames() * bins];
    double[] samples = faded();
    Frames frames = frames();
    double[] transform = new double[frames.size()];
    double stride = grid.binHz() / take.foldHz() * frames.size();
    double scale = 2 * grid.binHz() / take.foldHz() * grid.hopSeconds() / frames.windowEnergy();
    int last = Math.min(bins, (int) ((frames.size() / 2 - 3) / stride));
    for (int frame = 0; frame < grid.frames(); frame++) {
      frames.forward(samples, middle(frame), transform);
      for (int bin = 1; bin < last; bin++) {
        energy[frame * bins + bin] = (float) (scale * powerAt(transform, bin * stride));
      }
    }
    nearby = dilated(dilated(energy, 1), bins);
    totals = new double[grid.regions()];
    Arrays.setAll(totals, region -> sum(region, cell -> true));
    treble = Grid.treble(totals);
    spectrum = spectrum(cell -> true);
  }

  /** Returns the energy in the chosen cells of a region. */
  public double sum(int region, IntPredicate chosen) {
    return sum(region, chosen, false);
  }

  /** Returns the energy that a region would hold, if all its cells were like the chosen ones. */
  public double scaledUp(int region, IntPredicate chosen) {
    return sum(region, chosen, true);
  }

  private double sum(int region, IntPredicate chosen, boolean scaled) {
    int bins = grid.bins();
    int from = grid.firstBin(region % Grid.BANDS);
    int to = grid.firstBin(region % Grid.BANDS + 1);
    int end = grid.firstFrame(region / Grid.BANDS + 1) * bins;
    double sum = 0;
    int count = 0;
    int all = 0;
    for (int start = grid.firstFrame(region / Grid.BANDS) * bins; start < end; start += bins) {
      all += to - from;
      for (int cell = start + from; cell < start + to; cell++) {
        if (chosen.test(cell)) {
          sum += energy[cell];
          count++;
        }
      }
    }
    return scaled ? sum * all / Math.max(1, count) : sum;
  }

  /** Returns the energy that a quarter of a region's cells lie below. */
  public double quartile(int region) {
    return Levels.of(energy, grid.cells(region)).quartile();
  }

  /** Returns the mean power of the chosen cells at each bin, as that of a steady sinusoid. */
  public double[] spectrum(IntPredicate chosen) {
    int bins = grid.bins();
    double[] spectrum = new double[bins];
    double scale = grid.linePower(grid.hopSeconds() / grid.seconds());
    for (int start = 0; start < energy.length; start += bins) {
      for (int bin = 0; bin < bins; bin++) {
        spectrum[bin] += chosen.test(start + bin) ? scale * energy[start + bin] : 0;
      }
    }
    return spectrum;
  }

  /** Returns for each cell the most that its frame holds there or at any higher frequency. */
  public float[] loudestAbove() {
    float[] most = energy.clone();
    int bins = grid.bins();
    for (int start = 0; start < most.length; start += bins) {
      for (int cell = start + bins - 2; cell >= start; cell--) {
        most[cell] = Math.max(most[cell], most[cell + 1]);
      }
    }
    return most;
  }

  /** Computes the energy above a frequency in each block, up to the take's own Nyquist. */
  public double[] above(double hz) {
    double[] samples = faded();
    Frames frames = frames();
    double[] transform = new double[frames.size()];
    double[] blocks = new double[grid.blocks()];
    for (int frame = 0; frame < grid.frames(); frame++) {
      frames.forward(samples, middle(frame), transform);
      int block = grid.region(frame * grid.bins()) / Grid.BANDS;
      for (int i = 2 * (int) (hz / take.foldHz() * transform.length); i < transform.length; i++) {
        blocks[block] += transform[i] * transform[i];
      }
    }
    return blocks;
  }

  /** Returns how many bins higher the first aliases lie in another take. */
  public int lagOf(Spectrogram other) {
    return (int) Math.round(other.foldBins - foldBins);
  }

  /** Returns the bin that a frequency, given in bins, folds to; −1 if it is out of range. */
  public int folded(double position) {
    double size = Math.abs(position);
    // Most lie below Nyquist, and are spared the division.
    if (2 * size >= foldBins) {
      size = Math.abs(size - foldBins * Math.rint(size / foldBins));
    }
    int bin = (int) (size + 0.5);
    return bin < spectrum.length - 1 ? bin : -1;
  }

  /** Says whether a cell stands above those on either side in frequency. */
  public boolean isPeak(int cell) {
    return cell > 0
        && cell + 1 < energy.length
        && energy[cell] > energy[cell - 1]
        && energy[cell] >= energy[cell + 1];
  }

  /** Returns the power of the line at a peak, by a parabola through the logarithms of its cells. */
  public double peakPower(int cell) {
    double below = Math.log(energy[cell] / Math.max(energy[cell - 1], energy[cell] / 100.0));
    double above = Math.log(energy[cell] / Math.max(energy[cell + 1], energy[cell] / 100.0));
    return grid.linePower(energy[cell])
        * Math.exp((below - above) * (below - above) / (8 * (below + above)));
  }

  /** Says whether the middle of a frame lies in the fade at either end, or past it. */
  public boolean isFaded(int frame) {
    return Math.min(grid.time(frame), grid.seconds() - grid.time(frame)) < fadeSeconds() * 0.75;
  }

  private double fadeSeconds() {
    return Math.min(FADE_SECONDS, 0.3 * grid.seconds());
  }

  /** Returns the sound of the chosen cells alone, by weighted overlap-add. */
  public double[] sound(IntPredicate chosen) {
    double[] samples = faded();
    double[] sound = new double[samples.length];
    Frames frames = frames();
    double[] spectrum = new double[frames.size()];
    double[] weights = new double[samples.length];
    for (int frame = 0; frame < grid.frames(); frame++) {
      frames.forward(samples, middle(frame), spectrum);
      for (int i = 0; i < spectrum.length; i++) {
        int point = i / 2;
        int bin = (int) Math.round(point * take.foldHz() / spectrum.length / grid.binHz());
        spectrum[i] *=
            bin > 0 && bin < grid.bins() && chosen.test(frame * grid.bins() + bin) ? 1 : 0;
      }
      frames.addInverse(spectrum, middle(frame), sound, weights);
    }
    Arrays.setAll(sound, n -> sound[n] / weights[n]);
    return sound;
  }

  /** Every take's window spans as many cycles, so that lines are equally wide in all. */
  private Frames frames() {
    return new Frames(grid.frameSeconds() * take.foldHz());
  }

  private int middle(int frame) {
    return (int) Math.round(grid.time(frame) * take.rate());
  }

  private double[] faded() {
    double[] samples = Arrays.copyOf(take.samples(), (int) (grid.seconds() * take.rate()));
    double length = fadeSeconds() * take.rate();
    for (int n = 0; n < length; n++) {
      double position = n / length * (FADE.length - 1);
      int point = (int) position;
      double gain = FADE[point] + (position - point) * (FADE[point + 1] - FADE[point]);
      samples[n] *= gain;
      samples[samples.length - 1 - n] *= gain;
    }
    return samples;
  }

  /** The integral of the window, which is as free of side lobes. */
  private static double[] fade(int points) {
    double[] fade = new double[points + 1];
    for (int i = 1; i <= points; i++) {
      fade[i] = fade[i - 1] + Frames.window(Math.abs((2.0 * i - 1) / points - 1));
    }
    return Arrays.stream(fade).map(sum -> sum / fade[points]).toArray();
  }

  /** Interpolates the complex spectrum by a cubic, and returns its squared magnitude. */
  private static double powerAt(double[] spectrum, double position) {
    int point = Math.max(2, (int) position);
    double x = Math.max(-1, position - point);
    double a = -x * (x - 1) * (x - 2) / 6;
    double b = (x + 1) * (x - 1) * (x - 2) / 2;
    double c = -(x + 1) * x * (x - 2) / 2;
    double d = (x + 1) * x * (x - 1) / 6;
    int i = 2 * point;
    double re = a * spectrum[i - 2] + b * spectrum[i] + c * spectrum[i + 2] + d * spectrum[i + 4];
    double im =
        a * spectrum[i - 1] + b * spectrum[i + 1] + c * spectrum[i + 3] + d * spectrum[i + 5];
    return re * re + im * im;
  }

  private static float[] dilated(float[] cells, int step) {
    float[] most = cells.clone();
    for (int cell = step; cell < cells.length; cell++) {
      most[cell] = Math.max(most[cell], cells[cell - step]);
    }
    for (int cell = step; cell < cells.length; cell++) {
      most[cell - step] = Math.max(most[cell - step], cells[cell]);
    }
    return most;
  }
}
