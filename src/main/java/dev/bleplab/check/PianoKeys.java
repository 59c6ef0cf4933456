package dev.bleplab.check;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Prediction;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.PulseTable;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A saw on each of the 88 keys. */
final class PianoKeys {
  static final double BOTTOM_HZ = Keys.hz(21);
  static final double TOP_HZ = Keys.hz(108);

  private PianoKeys() {}

  static void requireRate(double rate) {
    if (!(rate >= 1000 && rate <= 2_000_000)) {
      throw new IllegalArgumentException(
          "pulses are judged on piano keys, at a rate from 1000 to 2000000 Hz, not " + rate);
    }
  }

  /** The key that aliases most, among those in the band's flat part. */
  static Prediction worst(PulseTable table, double rate, Band band) {
    double bandHz = band.edge(rate) * rate;
    if (bandHz < BOTTOM_HZ) {
      throw new IllegalArgumentException("the band must reach the lowest piano key, 27.5 Hz");
    }
    MeterOptions options = MeterOptions.defaults().withBand(20, band.cleanEdge(rate) * rate);
    return IntStream.rangeClosed(21, 108)
        .mapToDouble(Keys::hz)
        .filter(hz -> hz <= bandHz)
        .mapToObj(hz -> Prediction.of(Tone.saw(hz), table, rate, options))
        .max(Comparator.comparingDouble(Prediction::asrDb))
        .orElseThrow();
  }
}
