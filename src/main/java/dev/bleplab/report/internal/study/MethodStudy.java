package dev.bleplab.report.internal.study;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.work.Lazy;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Prediction;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import dev.bleplab.plot.Ink;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Everything that is measured about one method. Each part is worked out when first wanted. */
public final class MethodStudy implements Entry {
  public static final double LOWEST_PITCH_HZ = 100;

  /** Predictions are held to the measurement only above this ASR. */
  public static final double COMPARED_DB = -180;

  /** A prediction below this is only rounding, and is not drawn. */
  private static final double ROUNDING_DB = -280;

  static final double TONE_SECONDS = 1;
  private static final double CURVE_SECONDS = 0.17;
  private static final int MEASURED_PITCHES = 14;
  private static final int PREDICTED_PITCHES = 110;

  private final Method method;
  private final Ink ink;
  private final Lazy<ToneReading> plain;
  private final Lazy<Result> result;
  private final Lazy<Optional<ToneReading>> synced;
  private final Lazy<Optional<Audibility>> audibility;
  private final Lazy<Optional<PulseCheck>> check;
  private final Lazy<Curve> curve;
  private final Setup setup;

  public MethodStudy(Method method, Ink ink, Setup setup) {
    this.method = method;
    this.ink = ink;
    this.setup = setup;
    plain = new Lazy<>(() -> read(setup.tone(), TONE_SECONDS));
    result = new Lazy<>(this::measure);
    synced = new Lazy<>(() -> setup.synced().map(tone -> read(tone, TONE_SECONDS)));
    audibility = new Lazy<>(this::findAudibility);
    check = new Lazy<>(() -> method.pulse().map(pulse -> PulseCheck.of(pulse, setup.rate())));
    curve = new Lazy<>(this::measureCurve);
  }

  @Override
  public String name() {
    return method.name();
  }

  public Method method() {
    return method;
  }

  @Override
  public Ink ink() {
    return ink;
  }

  @Override
  public ToneReading plain() {
    return plain.get();
  }

  @Override
  public Result result() {
    return result.get();
  }

  /** The same under hard sync, if the tone is plain enough to be synced. */
  public Optional<ToneReading> synced() {
    return synced.get();
  }

  public Optional<Audibility> audibility() {
    return audibility.get();
  }

  public Optional<PulseCheck> check() {
    return check.get();
  }

  @Override
  public Curve curve() {
    return curve.get();
  }

  public double syncAsrDb() {
    return synced.get().map(ToneReading::asrDb).orElse(Double.NaN);
  }

  public Optional<Integer> latency() {
    return setup.open(method).map(Generator::latency);
  }

  @Override
  public Optional<Consumer<double[]>> loop() {
    return setup.open(method).map(generator -> block -> generator.process(block, 0, block.length));
  }

  private ToneReading read(Tone tone, double seconds) {
    return ToneReading.of(
        method, tone, setup.rate(), seconds * setup.rate(), MeterOptions.defaults());
  }

  /** A pulse's droop is known exactly, where a reading may have aliases on its weak harmonics. */
  private Result measure() {
    Optional<Droop> droop =
        plain()
            .trusted()
            .flatMap(
                tone ->
                    predict(setup.tone()).map(Prediction::droop).or(() -> Droops.trusted(tone)));
    return Droops.set(plain().result(name()), droop);
  }

  private Optional<Audibility> findAudibility() {
    try {
      return Optional.of(Audibility.of(method, setup.rate()));
    } catch (UnsupportedToneException e) {
      return Optional.empty();
    }
  }

  private Curve measureCurve() {
    double[] hz = measuredPitches(setup.rate());
    List<Result> notes = Arrays.stream(hz).mapToObj(this::point).toList();
    double[] asrDb = notes.stream().mapToDouble(note -> note.get(Figure.ASR)).toArray();
    double worstErrorDb =
        IntStream.range(0, hz.length)
            .filter(i -> asrDb[i] > COMPARED_DB)
            .mapToDouble(i -> Math.abs(asrDb[i] - predictedDb(hz[i])))
            .max()
            .orElse(Double.NaN);
    double[] predictedHz =
        List.of(hz, pitches(PREDICTED_PITCHES, setup.rate())).stream()
            .flatMapToDouble(DoubleStream::of)
            .sorted()
            .toArray();
    double[] predictedDb =
        Arrays.stream(predictedHz)
            .map(this::predictedDb)
            .map(db -> db < ROUNDING_DB ? Double.NaN : db)
            .toArray();
    return new Curve(hz, notes, predictedHz, predictedDb, worstErrorDb);
  }

  /** Only the figures that are drawn, as a whole result takes long to work out. */
  private Result point(double hz) {
    ToneReading reading = read(setup.tone().frequencyHz(hz), CURVE_SECONDS);
    return Result.of(name(), Place.at(setup.rate()))
        .with(Figure.ASR, reading.asrDb())
        .with(Figure.NMR, reading.trusted().map(Aliasing::nmrDb).orElse(Double.NaN))
        .with(Figure.SNR_A, reading.trusted().map(Aliasing::snrADb).orElse(Double.NaN))
        .with(Figure.DC, reading.tone().map(Aliasing::dc).orElse(Double.NaN));
  }

  static double[] measuredPitches(double rate) {
    return pitches(MEASURED_PITCHES, rate);
  }

  private static double[] pitches(int count, double rate) {
    return Pitches.between(LOWEST_PITCH_HZ, Pitches.highestHz(rate), count, rate);
  }

  private double predictedDb(double hz) {
    return predict(setup.tone().frequencyHz(hz)).map(Prediction::asrDb).orElse(Double.NaN);
  }

  private Optional<Prediction> predict(Tone tone) {
    try {
      return method.pulse().map(pulse -> Prediction.of(tone, pulse, setup.rate()));
    } catch (IllegalArgumentException e) {
      // A modulated tone repeats at only a few pitches.
      return Optional.empty();
    }
  }
}
