package dev.bleplab.report.internal.figures;

import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import dev.bleplab.report.internal.page.SoundClip;
import dev.bleplab.report.internal.study.NoteCurve;
import dev.bleplab.report.internal.study.ToneReading;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * A sound for a player: faded at both ends, with no DC, and at a level that is safe to click on.
 *
 * @param label what it is, with its gain
 * @param gainDb the gain from the source to the clip
 */
record Clip(String label, double gainDb, Signal sound) {
  static final double TONE_RMS_DB = -20;
  static final double ALIAS_RMS_DB = -26;
  static final double PEAK_DB = -6;

  private static final double SECONDS = 1;
  private static final double MOVING_SECONDS = 10;
  private static final double FADE_SECONDS = 0.09;
  private static final double BOOST_STEP_DB = 10;
  private static final int LOWEST_RATE = 8000;
  private static final int ENOUGH_RATE = 44_100;

  /** The whole signal, or nothing if it is silent or browsers cannot play its rate. */
  static List<Clip> of(String name, Signal signal) {
    if (signal.rate() < LOWEST_RATE || isFlat(signal)) {
      return List.of();
    }
    double[] samples = faded(signal);
    double gainDb = Math.floor(headroomDb(samples, TONE_RMS_DB));
    String label = name + ", " + Text.unit(Text.signed(gainDb, 0), "dB");
    return List.of(new Clip(label, gainDb, amplified(samples, gainDb, signal.rate())));
  }

  /**
   * The tone where it is worst, then what lies off its harmonics, unless the meter could not part
   * the two.
   */
  static List<Clip> of(Aliasing tone) {
    double seconds = tone.moves() ? MOVING_SECONDS : SECONDS;
    double length = tone.signal().seconds();
    double centre =
        NoteCurve.of(tone).worstBefore(length).map(Aliasing.Point::seconds).orElse(length / 2);
    Optional<Signal> rest =
        Optional.of(tone)
            .filter(Aliasing::aliasesVisible)
            .map(it -> around(it.offHarmonics(), centre, seconds));
    boolean aliases = mostlyAliases(tone.aliasDb().orElse(Double.NaN), tone.asrDb());
    return pair(around(tone.signal(), centre, seconds), rest, aliases ? "Aliases" : "The rest");
  }

  /** The start of a note, and then its aliases alone. */
  static List<Clip> of(Signal note, Optional<Signal> aliases) {
    return pair(
        around(note, 0, MOVING_SECONDS),
        aliases.map(sound -> around(sound, 0, MOVING_SECONDS)),
        "Aliases");
  }

  private static List<Clip> pair(Signal tone, Optional<Signal> part, String name) {
    List<Clip> whole = of("Tone", tone);
    if (whole.isEmpty() || part.isEmpty() || isFlat(part.get())) {
      return whole;
    }
    double[] rest = inBand(faded(part.get()), tone.rate());
    // A remainder far larger than the tone is an error of the fit, and would play as a click.
    if (Signal.of(rest, tone.rate()).peak() > 2 * tone.peak()) {
      return whole;
    }
    double toneGainDb = whole.get(0).gainDb();
    double boostDb =
        BOOST_STEP_DB * Math.floor((headroomDb(rest, ALIAS_RMS_DB) - toneGainDb) / BOOST_STEP_DB);
    String change =
        Text.unit(Text.fixed(Math.abs(boostDb), 0), "dB") + (boostDb < 0 ? " down" : " up");
    String label = name + " alone, " + (boostDb == 0 ? "same gain" : change);
    double gainDb = toneGainDb + boostDb;
    return List.of(whole.get(0), new Clip(label, gainDb, amplified(rest, gainDb, tone.rate())));
  }

  /** Says whether aliases are at least half of the power off the harmonics. */
  static boolean mostlyAliases(double aliasDb, double asrDb) {
    return aliasDb > asrDb - 3;
  }

  static List<SoundClip> players(List<Clip> clips) {
    return clips.stream().map(clip -> new SoundClip(clip.label, clip.sound)).toList();
  }

  private static boolean isFlat(Signal signal) {
    return Arrays.stream(signal.samples()).allMatch(sample -> sample == signal.sample(0));
  }

  /** So many seconds of a signal, as nearly centred on a time as its ends allow. */
  private static Signal around(Signal signal, double centreSeconds, double seconds) {
    int length = (int) Math.min(signal.length(), seconds * signal.rate());
    int wanted = (int) (centreSeconds * signal.rate()) - length / 2;
    int from = Math.max(0, Math.min(signal.length() - length, wanted));
    return signal.slice(from, from + length);
  }

  /** The fade is an error function, whose spectrum is so narrow that it leaks nothing. */
  private static double[] faded(Signal signal) {
    double[] samples = signal.samples();
    int fade = (int) Math.min(FADE_SECONDS * signal.rate(), samples.length / 2.0);
    double[] gains = new double[samples.length];
    double sum = 0;
    for (int i = 0; i < samples.length; i++) {
      int fromEnd = Math.min(i, samples.length - 1 - i);
      gains[i] = fromEnd < fade ? Erf.erfc(4.5 * (1 - 2.0 * fromEnd / fade)) / 2 : 1;
      sum += gains[i] * samples[i];
    }
    // A plain mean would take in the abrupt ends, and add more than the faintest aliases hold.
    double mean = sum / Arrays.stream(gains).sum();
    Arrays.setAll(samples, i -> gains[i] * (samples[i] - mean));
    return samples;
  }

  /** A good pulse leaves strong aliases above the band, which a boost would make dangerous. */
  private static double[] inBand(double[] samples, double rate) {
    int size = 2 * Integer.highestOneBit(samples.length);
    double[] data = Arrays.copyOf(samples, size);
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    fft.realForward(data);
    data[1] = 0;
    for (int bin = 0; bin < size / 2; bin++) {
      double hz = bin * rate / size;
      if (hz < ToneReading.BAND_BOTTOM_HZ || hz > ToneReading.BAND_TOP_HZ) {
        Arrays.fill(data, 2 * bin, 2 * bin + 2, 0);
      }
    }
    fft.realInverse(data, true);
    return Arrays.copyOf(data, samples.length);
  }

  private static double headroomDb(double[] samples, double rmsDb) {
    double rms = Math.sqrt(Arrays.stream(samples).map(x -> x * x).average().orElse(0));
    double peak = Arrays.stream(samples).map(Math::abs).max().orElse(0);
    return Math.min(rmsDb - Text.decibels(rms), PEAK_DB - Text.decibels(peak));
  }

  private static Signal amplified(double[] samples, double gainDb, double rate) {
    double gain = Math.pow(10, gainDb / 20);
    // Nothing above the band can be heard, so a high rate would only make the page larger.
    int step = (int) Math.max(1, rate / ENOUGH_RATE);
    double[] kept = step == 1 ? samples : inBand(samples, rate);
    return Signal.of(
        IntStream.range(0, kept.length / step).mapToDouble(i -> gain * kept[i * step]).toArray(),
        Math.rint(rate / step));
  }
}
