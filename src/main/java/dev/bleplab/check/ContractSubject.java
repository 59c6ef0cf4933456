package dev.bleplab.check;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.measure.Prediction;
import dev.bleplab.measure.Reference;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import dev.bleplab.pulse.Pulses;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The pulse of a {@link PulseContract}, and what each of its tests does to it. */
final class ContractSubject {
  /** So that a costly pulse is not made again for every try. */
  private static final Map<PulseContract, ContractSubject> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final double EDGE_SIZE = 2;
  private static final double HIGHEST_PEAK = 2.5;
  private static final int FEWEST_SAMPLES = 64;

  private final String testClass;
  private final int rate;
  private final OptionalDouble budgetDb;
  private final PulseTable table;
  private final Laws laws;
  private final double tableError;
  private Kernel reversed;

  private ContractSubject(PulseContract contract) {
    testClass = contract.getClass().getSimpleName();
    rate = contract.rate();
    PianoKeys.requireRate(rate);
    budgetDb = contract.aliasBudgetDb();
    table =
        (contract.minimumPhase() ? contract.pulse().dcCompensated() : contract.pulse()).at(rate);
    laws = new Laws(table, rate, Band.AUDIO, PulseCheck.DEFAULT_PITCH_HZ);
    tableError = laws.largestTableError();
  }

  static ContractSubject of(PulseContract contract) {
    return KNOWN.computeIfAbsent(contract, ContractSubject::new);
  }

  void obeys(Function<Laws, Law> which) {
    Law law = which.apply(laws);
    if (!law.passed()) {
      throw new AssertionError(law.toString());
    }
  }

  void keepsTheMean(Tone tone) {
    long hz = Math.round(tone.frequencyHz());
    if (hz != tone.frequencyHz() || hz == 0) {
      throw new IllegalArgumentException("the mean needs a whole number of Hz, not " + tone);
    }
    // The samples repeat this often each second; what the row sums leave does not average out.
    int repeats = BigInteger.valueOf(hz).gcd(BigInteger.valueOf(rate)).intValue();
    double mean = Arrays.stream(render(tone, table, rate / repeats).samples()).average().orElse(0);
    double perEdge = Laws.MAX_AREA * Math.abs(hz) + Laws.MAX_ROW_ERROR * repeats;
    require(
        "keepsTheMean",
        tone,
        "the error in the mean",
        Math.abs(mean - AnalogSpectrum.of(tone, rate).orElseThrow().mean()),
        EDGE_SIZE * edgesPerCycle(tone) * perEdge / rate);
  }

  void filtersTheAnalogWave(Tone tone) {
    int samples = samplesToCompare(tone);
    // The reference integrates the step's slope, which is noisy in a fine table of rounded values.
    Kernel smooth = laws.shape.at(rate).kernel();
    require(
        "filtersTheAnalogWave",
        tone,
        "the distance from the filtered analog wave",
        distance(
            render(tone, table.dcCompensated(), samples),
            Reference.render(tone, smooth, rate, samples)),
        overlappingEdges(tone) * EDGE_SIZE * (3 * Laws.MAX_STEP_ERROR + 2 * tableError));
  }

  void shiftsNoPhase(Tone tone) {
    Kernel shape = laws.shape;
    if (reversed == null) {
      reversed =
          shape.taps() == 0
              ? shape
              : Kernel.of(
                  Kernel.Form.PULSE,
                  shape.latency() - shape.taps(),
                  shape.latency(),
                  t -> -shape.pulse(-t));
    }
    int samples = samplesToCompare(tone);
    require(
        "shiftsNoPhase",
        tone,
        "the change when the filter is reversed in time",
        distance(render(tone, shape, samples), render(tone, reversed, samples)),
        overlappingEdges(tone) * EDGE_SIZE * Laws.MAX_ASYMMETRY);
  }

  void staysBounded(Tone tone) {
    require("staysBounded", tone, "the peak", render(tone, table, rate / 10).peak(), HIGHEST_PEAK);
  }

  void keepsItsAliasBudget(Tone tone) {
    require(
        "keepsItsAliasBudget",
        tone,
        budgetDb.isPresent() ? "the ASR in dB" : "the ASR in dB, which must beat a naive wave's,",
        Prediction.of(tone, table, rate).asrDb(),
        budgetDb.orElseGet(() -> Math.nextDown(Prediction.of(tone, Pulses.naive(), rate).asrDb())));
  }

  private Signal render(Tone tone, Pulse pulse, int samples) {
    return tone.render(pulse, rate, (double) samples / rate);
  }

  /** Enough to hold both sides of every edge of a cycle. */
  private int samplesToCompare(Tone tone) {
    return FEWEST_SAMPLES + (int) (rate / Math.max(1, Math.abs(tone.frequencyHz())));
  }

  private static double edgesPerCycle(Tone tone) {
    double wraps = tone.sync().map(sync -> Math.ceil(sync.ratio()) + 1).orElse(1.0);
    return tone.waveform().hasWidth() ? 2 * wraps : wraps;
  }

  private double overlappingEdges(Tone tone) {
    return edgesPerCycle(tone) * (1 + table.taps() * Math.abs(tone.frequencyHz()) / rate);
  }

  private static double distance(Signal a, Signal b) {
    return IntStream.range(0, a.length())
        .mapToDouble(i -> Math.abs(a.sample(i) - b.sample(i)))
        .max()
        .orElse(0);
  }

  private void require(String property, Tone tone, String what, double value, double limit) {
    if (!(value <= limit)) {
      throw new AssertionError(
          Numbers.format(
              "%s, rate %d Hz: %s is %.4g, and the limit is %.4g.%nTo reproduce: new %s().%s(%s);",
              tone, rate, what, value, limit, testClass, property, source(tone)));
    }
  }

  private static String source(Tone tone) {
    String wave =
        tone.waveform().hasWidth()
            ? "Tone.pulse(" + tone.frequencyHz() + ", " + tone.width() + ")"
            : "Tone.saw(" + tone.frequencyHz() + ")";
    return wave + tone.sync().map(ContractSubject::source).orElse("");
  }

  private static String source(Sync sync) {
    return ".sync(Sync.hard(" + sync.ratio() + ").resetPhase(" + sync.resetPhase() + "))";
  }
}
