package dev.bleplab.witness.internal.spectrogram;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The cells of a spectrogram, which all takes of a note share. Cells are gathered into regions: a
 * block of time by a band of frequency.
 *
 * @param frameSeconds the length of the window
 * @param seconds the length of the note
 * @param lowHz the bottom of the measured band
 * @param highHz its top
 */
public record Grid(double frameSeconds, double seconds, double lowHz, double highHz) {
  public static final int BANDS = 8;

  /** The side lobes of this Kaiser window lie below −130 dB. */
  static final double BETA = 17;

  /** The window is so narrow that its overlapping squares add up evenly only at this hop. */
  private static final int HOPS_A_FRAME = 5;

  /** Less energy than any sound has, which keeps digital silence from dividing by 0. */
  public static final double SILENT = 1e-40;

  /** Partials below −40 dB say nothing of how bright a moment is. */
  private static final double FAINT = 1e-4;

  private static final double BLOCK_SECONDS = 0.12;

  /** A line is 2.3 ÷ frameSeconds wide at half power, so this spacing misses none. */
  private static final double BIN_WIDTH = 1.5;

  /** A take's aliases are followed this far above the band, to where they have moved. */
  private static final double HEADROOM = 1.2;

  public double binHz() {
    return BIN_WIDTH / frameSeconds;
  }

  public int bins() {
    return (int) (HEADROOM * highHz / binHz()) + 1;
  }

  double hopSeconds() {
    return frameSeconds / HOPS_A_FRAME;
  }

  public int frames() {
    return (int) (seconds / hopSeconds()) + 3;
  }

  /** Returns the middle of a frame. The first lies before the note, as its window reaches in. */
  double time(int frame) {
    return (frame - 0.5) * hopSeconds();
  }

  int blocks() {
    return Math.max(1, (int) Math.round(seconds / BLOCK_SECONDS));
  }

  /** Returns the first frame of a block, or the number of frames for the block after the last. */
  int firstFrame(int block) {
    if (block == 0 || block == blocks()) {
      return block == 0 ? 0 : frames();
    }
    return 1 + (int) Math.round(block * BLOCK_SECONDS / hopSeconds());
  }

  /** Returns the first bin of a band, or the bin after the last band. */
  public int firstBin(int band) {
    return (int) Math.ceil((lowHz + (highHz - lowHz) * band / BANDS) / binHz());
  }

  /** Returns the band of a frequency; above the last band, that one. */
  public int band(double hz) {
    return Math.max(0, Math.min(BANDS - 1, (int) ((hz - lowHz) / (highHz - lowHz) * BANDS)));
  }

  public int regions() {
    return blocks() * BANDS;
  }

  /** Returns the regions of a band, in order of time. */
  public IntStream regions(int band) {
    return IntStream.range(0, blocks()).map(block -> block * BANDS + band);
  }

  /** Returns the cells of a region, each as frame × bins + bin. */
  public int[] cells(int region) {
    int block = region / BANDS;
    int from = firstBin(region % BANDS);
    int width = firstBin(region % BANDS + 1) - from;
    int[] cells = new int[(firstFrame(block + 1) - firstFrame(block)) * width];
    for (int i = 0; i < cells.length; i += width) {
      int start = (firstFrame(block) + i / width) * bins() + from;
      for (int bin = 0; bin < width; bin++) {
        cells[i + bin] = start + bin;
      }
    }
    return cells;
  }

  /** Returns the region of a cell. */
  public int region(int cell) {
    int block = Math.min(blocks() - 1, (int) (Math.max(0, time(cell / bins())) / BLOCK_SECONDS));
    return block * BANDS + band(hz(cell));
  }

  public double hz(int cell) {
    return cell % bins() * binHz();
  }

  /** Returns the power of a steady sinusoid whose strongest cell holds this energy. */
  double linePower(double energy) {
    return energy / hopSeconds() * Math.sqrt(BETA / Math.PI) / BIN_WIDTH;
  }

  public static double sum(double[] energies) {
    return Arrays.stream(energies).sum();
  }

  /** Returns the energy from two bands below each region upwards, which its aliases go with. */
  public static double[] treble(double[] totals) {
    double[] treble = new double[totals.length];
    for (int region = 0; region < totals.length; region++) {
      int first = region - region % BANDS;
      treble[region] = SILENT;
      for (int other = first; other < first + BANDS; other++) {
        treble[region] += totals[other] * (other >= region - 2 ? 1 : FAINT);
      }
    }
    return treble;
  }

  /** Adds up regions over frequency, giving a sum for each block. */
  public static double[] byBlock(double[] regions) {
    double[] blocks = new double[regions.length / BANDS];
    Arrays.setAll(
        blocks, block -> Arrays.stream(regions, block * BANDS, (block + 1) * BANDS).sum());
    return blocks;
  }

  /** Adds up regions over time, giving a sum for each band. */
  public static double[] byBand(double[] regions) {
    double[] bands = new double[BANDS];
    for (int region = 0; region < regions.length; region++) {
      bands[region % BANDS] += regions[region];
    }
    return bands;
  }
}
