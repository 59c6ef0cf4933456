package dev.bleplab.osc;

import static dev.bleplab.osc.Samples.RATE;
import static dev.bleplab.osc.Samples.largestGap;
import static dev.bleplab.osc.Samples.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sync to an outside master, reversing sync, and a master with a wave of its own. */
class SyncKindsTest {
  private static final Pulse PULSE = Designs.optimal();
  private static final int SAMPLES = 24_000;
  private static final Tone SLAVE = Tone.saw(2931.69);

  private static double[] master(String kind) {
    double[] square = new double[SAMPLES + 400];
    int top = kind.equals("sine") ? 1 : 15;
    Arrays.setAll(
        square,
        i ->
            IntStream.iterate(1, k -> k <= top, k -> k + 2)
                .mapToDouble(k -> Math.sin(2 * Math.PI * k * 1237 * i / RATE) / k)
                .sum());
    return switch (kind) {
      case "rendered pulse" -> Tone.pulse(1237, 0.3).render(PULSE, RATE, 0.51).samples();
      case "naive saw" -> Tone.saw(1237).render(Pulses.naive(), RATE, 0.51).samples();
      default -> square;
    };
  }

  private static double asrDb(double[] samples) {
    return Aliasing.of(Signal.of(samples, RATE).slice(600, SAMPLES), 1237).asrDb();
  }

  @ParameterizedTest
  @CsvSource({"sine, -160", "square, -150", "rendered pulse, -140", "naive saw, -160"})
  void aStoredMasterOfAnyBrightnessGivesCleanSync(String kind, double maxAsrDb) {
    Tone synced = SLAVE.syncTo(Signal.of(master(kind), RATE));

    assertThat(asrDb(synced.render(PULSE, RATE, SAMPLES / RATE).samples())).isLessThan(maxAsrDb);
  }

  @Test
  void aBrightMasterResetsTheSlaveWhereItTrulyCrosses() {
    double[] outside =
        take(SLAVE.syncTo(Signal.of(master("square"), RATE)).oscillator(PULSE, RATE), 4000);

    assertThat(
            largestGap(
                outside, take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), 4000), 100))
        .isLessThan(1e-6);
  }

  private static double[] streamed(int lookahead, int block) {
    Sync sync = Sync.hard(1).direction(Sync.Direction.EXTERNAL).lookahead(lookahead);
    Oscillator slave = SLAVE.sync(sync).oscillator(PULSE, RATE);
    Modulation signals = new Modulation().syncInput(master("square"));
    double[] out = new double[SAMPLES];
    for (int at = 0; at < SAMPLES; at += block) {
      slave.process(out, at, block, signals);
    }
    return out;
  }

  @ParameterizedTest
  @CsvSource({"3, -50, -40", "8, -100, -60", "16, -200, -110", "32, -200, -150"})
  void aStreamTradesLookaheadForCleanCrossings(int lookahead, double lowDb, double highDb) {
    double[] out = streamed(lookahead, SAMPLES);

    assertThat(asrDb(out)).isBetween(lowDb, highDb);
    assertThat(largestGap(streamed(lookahead, 3), out)).isLessThan(1e-12);
  }

  @Test
  void aStreamIsCleanFromOurOwnSquareByDefault() {
    Oscillator slave =
        SLAVE.sync(Sync.hard(1).direction(Sync.Direction.EXTERNAL)).oscillator(PULSE, RATE);
    double[] square = Tone.square(1237).render(PULSE, RATE, SAMPLES / RATE).samples();
    double[] out = new double[SAMPLES];
    slave.process(out, 0, SAMPLES, new Modulation().syncInput(square));

    assertThat(asrDb(out)).isLessThan(-160);
  }

  @Test
  void aStreamActsAsLateAsItsLookahead() {
    double[] inside = take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), 2000);

    assertThat(largestGap(Arrays.copyOfRange(streamed(40, 500), 40, 2040), inside, 100))
        .isLessThan(1e-6);
    assertThatIllegalArgumentException().isThrownBy(() -> Sync.hard(1).lookahead(5));
  }

  @Test
  void reversingSyncRunsTheSlaveBackTheWayItCame() {
    Tone tone = Tone.saw(1237).sync(Sync.hard(2.37).reversing().resetPhase(0.1));
    double[] expected = new double[2400];
    Arrays.setAll(
        expected,
        i -> Waveform.saw().value(0.1 + 2.37 * (1 - Math.abs(1237 * i / RATE % 2 - 1)), 0.5));

    assertThat(largestGap(tone.render(Pulses.naive(), RATE, 0.05).samples(), expected))
        .isLessThan(1e-10);
    assertThat(Aliasing.of(tone.render(PULSE, RATE, 0.6).slice(100, SAMPLES), 618.5).asrDb())
        .isLessThan(-160);
  }

  @Test
  void aSquareMasterAndASawSlaveEachHaveTheirOwnWave() {
    Sync sync = Sync.hard(2.37).masterWave(Waveform.pulse());
    SyncPair pair = SyncPair.of(Tone.saw(1237).sync(sync), PULSE, PULSE, RATE);

    assertThat(
            largestGap(
                take(pair.master(), 500), take(Tone.square(1237).oscillator(PULSE, RATE), 500)))
        .isLessThan(1e-10);
    assertThat(
            largestGap(
                take(pair.slave(), 500),
                take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), 500)))
        .isLessThan(1e-10);
  }

  @Test
  void aThresholdIsCrossedByTheMastersOwnWave() {
    // A square rises through 0 at its wrap, and a saw half a cycle later.
    Sync sync = Sync.hard(2.37).threshold(0);
    double[] atWrap = Tone.saw(1237).syncRatio(2.37).render(PULSE, RATE, 0.01).samples();
    Tone bySquare = Tone.saw(1237).sync(sync.masterWave(Waveform.pulse()));

    assertThat(largestGap(bySquare.render(PULSE, RATE, 0.01).samples(), atWrap)).isLessThan(1e-10);
    assertThat(largestGap(Tone.saw(1237).sync(sync).render(PULSE, RATE, 0.01).samples(), atWrap))
        .isGreaterThan(1);
  }

  @Test
  void aRatioSignalSwitchesSyncOnAsTheSetterDoes() {
    double[] ratios = new double[500];
    Arrays.fill(ratios, 2.37);
    Modulation signals = new Modulation().syncRatio(ratios);
    double[] out = new double[500];
    Tone.saw(1237).oscillator(PULSE, RATE).process(out, 0, 500, signals);
    Oscillator divider = Tone.saw(1237).divide(1).oscillator(PULSE, RATE);

    assertThat(largestGap(out, take(Tone.saw(1237).syncRatio(2.37).oscillator(PULSE, RATE), 500)))
        .isLessThan(1e-10);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> divider.process(out, 0, 500, signals))
        .withMessageContaining("divider");
  }

  @Test
  void aDividerRefusesAWidthThatItWouldNotSound() {
    for (Tone tone :
        new Tone[] {Tone.pulse(440, 0.3).divide(1), Tone.square(440).pwm(3, 0.2).divide(1)}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> tone.oscillator(PULSE, RATE))
          .withMessageContaining("divider's square has no width");
      assertThat(SyncPair.of(tone, PULSE, PULSE, RATE).master().latency()).isEqualTo(16);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void twoThatResetEachOtherToJustShortOfTheWrapDoNotHang() {
    Tone tone =
        Tone.saw(440).sync(Sync.hard(2).direction(Sync.Direction.BOTH).resetPhase(1 - 1e-12));

    assertThat(tone.render(PULSE, RATE, 0.02).peak()).isLessThan(1.5);
  }
}
