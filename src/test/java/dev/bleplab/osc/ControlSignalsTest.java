package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Reference;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Controls given as samples, against the same motion in closed form. */
class ControlSignalsTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final int SAMPLES = 48_000;

  /** Values of f(time in samples), placed so that the oscillator meets each at that time. */
  private static double[] signal(DoubleUnaryOperator f) {
    double[] values = new double[SAMPLES];
    Arrays.setAll(values, i -> f.applyAsDouble(i + Oscillator.MODULATION_DELAY));
    return values;
  }

  private static double sine(double hz, double time) {
    return Math.sin(2 * Math.PI * hz * time / RATE);
  }

  private static double[] run(Tone tone, Modulation signals) {
    double[] out = new double[SAMPLES];
    tone.oscillator(PULSE, RATE).process(out, 0, SAMPLES, signals);
    return out;
  }

  private static double asrDb(double[] samples, double hz) {
    return Aliasing.of(Signal.of(samples, RATE).slice(100, SAMPLES), hz).asrDb();
  }

  @Test
  void aWidthSignalEqualsPwm() {
    double[] out =
        run(Tone.square(1237), new Modulation().width(signal(t -> 0.5 + 0.3 * sine(1237, t))));

    assertThat(
            largestGap(
                out, take(Tone.square(1237).pwm(1237, 0.3).oscillator(PULSE, RATE), SAMPLES), 50))
        .isLessThan(1e-5);
    assertThat(asrDb(out, 1237)).isLessThan(-140);
  }

  @Test
  void aPhaseSignalEqualsFmByItsDerivative() {
    double[] cycles = signal(t -> 3 / (2 * Math.PI) * (1 - Math.cos(2 * Math.PI * 439 * t / RATE)));
    double[] out = run(Tone.saw(439), new Modulation().phaseOffset(cycles));

    assertThat(
            largestGap(out, take(Tone.saw(439).fm(439, 1317).oscillator(PULSE, RATE), SAMPLES), 50))
        .isLessThan(1e-6);
  }

  @Test
  void aFrequencySignalStaysCleanThroughZero() {
    double[] hz = signal(t -> 439 + 1317 * sine(439, t));
    double[] out = run(Tone.saw(439), new Modulation().frequencyHz(hz));
    Oscillator stepped = Tone.saw(439).oscillator(PULSE, RATE);
    double[] bySetter = new double[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      stepped.setFrequency(hz[i]);
      bySetter[i] = stepped.next();
    }

    assertThat(asrDb(out, 439)).isLessThan(-150);
    assertThat(asrDb(bySetter, 439))
        .as("a staircase of setters is the fault that signals avoid")
        .isGreaterThan(-100);
  }

  @Test
  void aRatioSignalStaysClean() {
    double[] out =
        run(
            Tone.saw(1237).syncRatio(2.4),
            new Modulation().syncRatio(signal(t -> 2.4 + sine(1237, t))));

    assertThat(asrDb(out, 1237)).isLessThan(-135);
    assertThat(
            largestGap(out, take(Tone.saw(1237).syncRatio(2.4).oscillator(PULSE, RATE), SAMPLES)))
        .isGreaterThan(1);
  }

  @Test
  void signalsGiveTheSameSamplesInAnyBlocksAndHoldWhenTheyStop() {
    double[] hz = signal(t -> 900 + 700 * sine(300, Math.min(t, 700)));
    double[] whole = run(Tone.triangle(900), new Modulation().frequencyHz(hz));
    Oscillator oscillator = Tone.triangle(900).oscillator(PULSE, RATE);
    double[] blocks = new double[1400];
    for (int at = 0; at < 1400; at += 7) {
      oscillator.process(blocks, at, 7, at < 700 ? new Modulation().frequencyHz(hz) : null);
    }

    assertThat(largestGap(blocks, Arrays.copyOf(whole, 1400))).isLessThan(1e-10);
  }

  @Test
  void externalSyncTakesRisingCrossingsBetweenSamples() {
    Tone slave =
        Tone.saw(1237).sync(Sync.hard(2.37).direction(Sync.Direction.EXTERNAL).lookahead(3));
    double[] audio = new double[SAMPLES + 100];
    Arrays.setAll(audio, i -> sine(1237, i));
    double[] streamed = run(slave, new Modulation().syncInput(signal(t -> sine(1237, t))));
    double[] stored = take(slave.syncTo(Signal.of(audio, RATE)).oscillator(PULSE, RATE), SAMPLES);

    double[] internal = take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), SAMPLES);
    assertThat(largestGap(streamed, internal, 100)).isLessThan(1e-6);
    assertThat(largestGap(stored, internal, 100)).isLessThan(1e-6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> slave.syncTo(Signal.of(audio, 44_100)).oscillator(PULSE, RATE))
        .withMessageContaining("44100");
  }

  @Test
  void anExternalThresholdMovesTheReset() {
    Oscillator slave =
        Tone.saw(10)
            .sync(Sync.hard(1).direction(Sync.Direction.EXTERNAL).threshold(0.5).lookahead(3))
            .oscillator(PULSE, RATE);
    double[] audio = signal(t -> sine(100, t));
    List<Samples.Edge> edges = Samples.recordSteps(slave);
    slave.process(new double[SAMPLES], 0, 900, new Modulation().syncInput(audio));
    edges.removeIf(edge -> edge.time() < 1);

    assertThat(edges.stream().mapToDouble(Samples.Edge::time).toArray())
        .containsExactly(new double[] {40, 520}, within(1e-6));
  }

  @Test
  void delayedSyncIsTheSameWaveLater() {
    double[] prompt = Tone.saw(1237).syncRatio(2.37).render(PULSE, RATE, 0.02).samples();
    double[] late =
        Tone.saw(1237).sync(Sync.hard(2.37).delaySamples(100)).render(PULSE, RATE, 0.02).samples();

    assertThat(largestGap(Arrays.copyOf(prompt, 860), Arrays.copyOfRange(late, 100, 960)))
        .isLessThan(1e-9);
  }

  @Test
  void aPairWithSeparateTablesGivesBothOutputsInStep() {
    Tone tone = Tone.saw(1237).syncRatio(2.37);
    SyncPair pair = SyncPair.of(tone, Pulses.bspline(4), PULSE, RATE);
    pair.master().skipLatency();
    pair.slave().skipLatency();

    assertThat(pair.master().latency()).isEqualTo(pair.slave().latency());
    assertThat(
            largestGap(
                take(pair.master(), 200),
                Reference.render(Tone.saw(1237), Pulses.bspline(4), RATE, 200).samples()))
        .isLessThan(1e-7);
    assertThat(
            largestGap(
                take(pair.slave(), 200),
                Reference.render(tone, PULSE.at(RATE).source(), RATE, 200).samples()))
        .isLessThan(1e-7);
  }

  @Test
  void farBeyondAudioOnlyTheRatioOfPitchToRateMatters() {
    double[] radio = Tone.saw(12_370_000).syncRatio(2.37).render(PULSE, 480e6, 1e-6).samples();

    assertThat(
            largestGap(radio, Tone.saw(1237).syncRatio(2.37).render(PULSE, RATE, 0.01).samples()))
        .isLessThan(1e-9);
  }
}
