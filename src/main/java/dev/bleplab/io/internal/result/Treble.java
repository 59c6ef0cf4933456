package dev.bleplab.io.internal.result;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Partial;
import java.util.ArrayList;
import java.util.List;

/** How bright a note is, which shows dullness against another run where no ideal wave is known. */
public final class Treble {
  /** The edges of the bands. The last is 3% short of 20 kHz, which a sharp note would cross. */
  public static final List<Double> EDGES_HZ = List.of(2500.0, 5000.0, 1e4, 14e3, 17e3, 19.4e3);

  private static final double LEAST_SHARE = 1e-30;

  private Treble() {}

  /**
   * Returns each band's share of the harmonics' power, or NaN where it has no harmonic. Harmonics
   * are placed by the nearest key, so that a few cents of tuning move none into another band.
   */
  static List<Double> levelsDb(Aliasing tone) {
    double keyHz = Keys.hz(Keys.nearest(tone.f0Hz()));
    double total = power(tone.harmonics());
    List<Double> levels = new ArrayList<>();
    for (int band = 1; band < EDGES_HZ.size(); band++) {
      double low = EDGES_HZ.get(band - 1) / keyHz;
      double high = EDGES_HZ.get(band) / keyHz;
      List<Partial> within =
          tone.harmonics().stream().filter(k -> k.number() >= low && k.number() < high).toList();
      double share = Math.max(LEAST_SHARE, power(within) / total);
      levels.add(within.isEmpty() ? Double.NaN : 10 * Math.log10(share));
    }
    return List.copyOf(levels);
  }

  private static double power(List<Partial> partials) {
    return partials.stream().mapToDouble(k -> k.amplitude() * k.amplitude()).sum();
  }
}
