package dev.bleplab.report.internal.figures;

import static java.util.Comparator.comparingDouble;

import dev.bleplab.internal.fft.Plans;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import dev.bleplab.report.internal.page.Panel;
import dev.bleplab.report.internal.page.Templates;
import dev.bleplab.report.internal.study.Pitches;
import dev.bleplab.report.internal.study.Reading;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.math3.special.Erf;

/** A sound for a player: faded at both ends, with no DC, and at a level that is safe to play. */
record Clip(String label, double gainDb, Signal sound) implements Panel.Player {
  private static final double TONE_RMS_DB = -20;
  private static final double ALIAS_RMS_DB = -26;
  private static final double PEAK_DB = -6;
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

  /** The tone where it is worst, and then what lies off its harmonics, if that is known. */
  static List<Clip> of(Aliasing tone) {
    double seconds = tone.moves() ? MOVING_SECONDS : SECONDS;
    double length = tone.signal().seconds();
    // The worst moment has the most aliasing, or the highest ASR if none has any.
    ToDoubleFunction<Aliasing.Point> db =
        it ->
            (tone.aliasDb().isPresent() ? it.aliasDb() : it.asrDb())
                .orElse(Double.NEGATIVE_INFINITY);
    Stream<Aliasing.Point> kept = tone.curve().stream().filter(it -> it.seconds() < length);
    double centre = kept.max(comparingDouble(db)).map(Aliasing.Point::seconds).orElse(length / 2);
    Optional<Signal> rest =
        Reading.of(tone).trusted().map(it -> around(it.offHarmonics(), centre, seconds));
    boolean aliases = mostlyAliases(tone.aliasDb().orElse(Double.NaN), tone.asrDb());
    return pair(around(tone.signal(), centre, seconds), rest, aliases ? "Aliases" : "The rest");
  }

  /** The start of a note, and then its aliases alone. */
  static List<Clip> of(Signal note, Optional<Signal> aliases) {
    Optional<Signal> start = aliases.map(sound -> around(sound, 0, MOVING_SECONDS));
    return pair(around(note, 0, MOVING_SECONDS), start, "Aliases");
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
    String change = Text.unit(Text.fixed(Math.abs(boostDb), 0), boostDb < 0 ? "dB down" : "dB up");
    String label = name + " alone, " + (boostDb == 0 ? "same gain" : change);
    double gainDb = toneGainDb + boostDb;
    return List.of(whole.get(0), new Clip(label, gainDb, amplified(rest, gainDb, tone.rate())));
  }

  /** Says whether aliases are at least half of the power off the harmonics. */
  static boolean mostlyAliases(double aliasDb, double asrDb) {
    return aliasDb > asrDb - 3;
  }

  @Override
  public String source() {
    ByteArrayOutputStream wav = new ByteArrayOutputStream();
    Uncheck.run(() -> WavWriter.write(wav, SampleFormat.S16, sound));
    return Templates.dataUri("audio/wav", wav.toByteArray());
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

  /** The fade is an error function, which spreads no line far enough to cover an alias. */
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
    // The mean is weighted by the fade, or the error from a part cycle would exceed faint aliases.
    double mean = sum / Arrays.stream(gains).sum();
    Arrays.setAll(samples, i -> gains[i] * (samples[i] - mean));
    return samples;
  }

  /** A good pulse leaves strong aliases above the band, which a boost would make dangerous. */
  private static double[] inBand(double[] samples, double rate) {
    int size = 2 * Integer.highestOneBit(samples.length);
    double[] data = Arrays.copyOf(samples, size);
    Plans.of(size).realForward(data);
    data[1] = 0;
    for (int bin = 0; bin < size / 2; bin++) {
      double hz = bin * rate / size;
      if (hz < Pitches.BAND_BOTTOM_HZ || hz > Pitches.BAND_TOP_HZ) {
        Arrays.fill(data, 2 * bin, 2 * bin + 2, 0);
      }
    }
    Plans.of(size).realInverse(data, true);
    return Arrays.copyOf(data, samples.length);
  }

  private static double headroomDb(double[] samples, double rmsDb) {
    double rms = Math.sqrt(Arrays.stream(samples).map(x -> x * x).average().orElse(0));
    double peak = Signal.of(samples, 1).peak();
    return Math.min(rmsDb - Text.decibels(rms), PEAK_DB - Text.decibels(peak));
  }

  private static Signal amplified(double[] samples, double gainDb, double rate) {
    double gain = Math.pow(10, gainDb / 20);
    // Nothing above the band can be heard, so a high rate would only make the page larger.
    int step = (int) Math.max(1, rate / ENOUGH_RATE);
    double[] kept = step == 1 ? samples : inBand(samples, rate);
    double[] played = new double[kept.length / step];
    Arrays.setAll(played, i -> gain * kept[i * step]);
    return Signal.of(played, Math.rint(rate / step));
  }
}
