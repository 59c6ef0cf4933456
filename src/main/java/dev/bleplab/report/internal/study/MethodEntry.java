package dev.bleplab.report.internal.study;

import dev.bleplab.check.PulseCheck;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Text;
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
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** One of our methods in a comparison. Each part is measured when it is first wanted. */
public final class MethodEntry extends Entry {
  static final double TONE_SECONDS = 1;
  private static final double CURVE_SECONDS = 0.17;

  /** A prediction below this is only rounding, and is not drawn. */
  private static final double ROUNDING_DB = -280;

  public final Method method;

  /** The tone under hard sync, if it is plain enough to be synced. */
  public final Lazy<Optional<Reading>> synced;

  public final Lazy<Optional<PulseCheck>> check;

  /** A pulse's ASR by pitch, with NaN where there is no prediction. */
  public final Lazy<SortedMap<Double, Double>> predicted = new Lazy<>(this::predictCurve);

  private final Setup setup;
  private final Lazy<Reading> reading;
  private final Lazy<Result> result = new Lazy<>(this::measure);
  private final Lazy<Optional<Limit>> limit = new Lazy<>(this::findLimit);
  private final Lazy<List<Result>> curve;

  public MethodEntry(Method method, Setup setup) {
    super(method.name(), Kind.METHOD, method.name());
    this.method = method;
    this.setup = setup;
    reading = new Lazy<>(() -> read(setup.tone(), TONE_SECONDS));
    synced = new Lazy<>(() -> setup.synced().map(tone -> read(tone, TONE_SECONDS)));
    check = new Lazy<>(() -> method.pulse().map(pulse -> PulseCheck.of(pulse, setup.rate())));
    curve = new Lazy<>(() -> Pitches.measured(setup.rate()).mapToObj(this::point).toList());
  }

  @Override
  public Result result() {
    return result.get();
  }

  @Override
  public Optional<Reading> reading() {
    return Optional.of(reading.get());
  }

  @Override
  public List<Result> curve() {
    return curve.get();
  }

  @Override
  public Optional<Limit> limit() {
    return limit.get();
  }

  @Override
  Optional<Consumer<double[]>> loop() {
    return open().map(generator -> block -> generator.process(block, 0, block.length));
  }

  /** Starts the tone, if the method can make it. One that cannot work at this rate is refused. */
  public Optional<Generator> open() {
    try {
      return Optional.of(method.open(setup.tone(), setup.rate()));
    } catch (UnsupportedToneException e) {
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("method '" + name + "': " + e.getMessage(), e);
    }
  }

  public double syncAsrDb() {
    return synced.get().map(Reading::asrDb).orElse(Double.NaN);
  }

  private Reading read(Tone tone, double seconds) {
    return Reading.of(method, tone, setup.rate(), seconds, MeterOptions.defaults());
  }

  /** A pulse's droop is known exactly, where a reading may have aliases on its weak harmonics. */
  private Result measure() {
    Optional<Aliasing> tone = reading.get().trusted();
    Optional<Droop> droop = tone.flatMap(any -> predict(setup.tone())).map(Prediction::droop);
    Result measured = reading.get().result(name, setup.rate());
    return Droops.set(measured, droop.or(() -> tone.flatMap(Droops::trusted)));
  }

  private Optional<Limit> findLimit() {
    try {
      Audibility found = Audibility.of(method, setup.rate());
      double hz = found.limitHz();
      return Optional.of(
          hz == 0 || found.firstAudible().isEmpty()
              ? new Limit(hz, hz == 0 ? "no pitch" : "any pitch", "")
              : new Limit(hz, Text.fixed(hz, 0), Keys.name((int) Math.floor(Keys.position(hz)))));
    } catch (UnsupportedToneException e) {
      return Optional.empty();
    }
  }

  /** Only the figures that are drawn, as a whole result takes long to work out. */
  private Result point(double hz) {
    Reading point = read(setup.tone().frequencyHz(hz), CURVE_SECONDS);
    return Result.of(name, Place.at(setup.rate()))
        .with(Figure.F0, hz)
        .with(Figure.ASR, point.asrDb())
        .with(Figure.NMR, point.trusted().map(Aliasing::nmrDb).orElse(Double.NaN))
        .with(Figure.SNR_A, point.trusted().map(Aliasing::snrADb).orElse(Double.NaN))
        .with(Figure.DC, point.tone().map(Aliasing::dc).orElse(Double.NaN));
  }

  private SortedMap<Double, Double> predictCurve() {
    SortedMap<Double, Double> byHz = new TreeMap<>();
    for (double hz :
        DoubleStream.concat(Pitches.measured(setup.rate()), Pitches.spread(110, setup.rate()))
            .toArray()) {
      double db = predict(setup.tone().frequencyHz(hz)).map(Prediction::asrDb).orElse(Double.NaN);
      byHz.put(hz, db < ROUNDING_DB ? Double.NaN : db);
    }
    return byHz;
  }

  private Optional<Prediction> predict(Tone tone) {
    try {
      return method.pulse().map(pulse -> Prediction.of(tone, pulse, setup.rate()));
    } catch (UnsupportedToneException e) {
      // A modulated tone repeats at only a few pitches.
      return Optional.empty();
    }
  }
}
