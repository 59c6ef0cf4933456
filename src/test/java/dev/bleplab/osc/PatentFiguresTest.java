package dev.bleplab.osc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.osc.Samples.Edge;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The patent's worked numbers. Its saw runs from 0 to 1, and its sizes count downward. */
class PatentFiguresTest {
  private static final Waveform UNIT_SAW = Waveform.breakpoints(0, 0, 1, 1);
  private static final double MASTER = 0.3;
  private static final double SLAVE = 0.4;
  private static final Kernel FOUR_TAPS = Pulses.bspline(4);

  /** The patent rounds to three places, not always to the nearest. */
  private static final double PRINTED = 1.5e-3;

  private static void assertEdges(List<Edge> edges, double... leadsAndSizes) {
    double[] found =
        edges.stream()
            .flatMapToDouble(edge -> Arrays.stream(new double[] {edge.lead(), -edge.size()}))
            .toArray();
    assertThat(found).containsExactly(leadsAndSizes, within(PRINTED));
  }

  @Test
  void figure3TheAccumulatorWrapsTwoThirdsOfASampleEarly() {
    Oscillator saw = Tone.of(UNIT_SAW, 3).oscillator(Pulses.naive(), 10);
    saw.next();
    List<Edge> edges = Samples.recordSteps(saw);

    assertThat(Samples.take(saw, 4))
        .containsExactly(new double[] {0.3, 0.6, 0.9, 0.2}, within(1e-12));
    assertEdges(edges, 2 / 3.0, 1);
    assertThat(edges.get(0).sample()).isEqualTo(4);
  }

  @Test
  void figure4ThePulsesAtThreeQuartersAndOneQuarterMirrorEachOther() {
    double[] late = pulseAround(0.75);
    double[] early = pulseAround(0.25);

    assertThat(late).containsExactly(new double[] {0, -0.35, 0.1, 0}, within(0.02));
    assertThat(early)
        .containsExactly(new double[] {-late[3], -late[2], -late[1], -late[0]}, within(1e-9));
    assertThat(Arrays.stream(late).sum()).isCloseTo(-0.25, within(1e-9));
    assertThat(Arrays.stream(early).sum()).isCloseTo(0.25, within(1e-9));
  }

  /** What the oscillator adds to the naive samples around an edge {@code lead} before sample 11. */
  private static double[] pulseAround(double lead) {
    Tone saw = Tone.of(UNIT_SAW, 100 / (11 - lead));
    double[] corrected = saw.render(FOUR_TAPS, 100, 0.2).samples();
    double[] naive = saw.render(Pulses.naive(), 100, 0.2).samples();
    double[] pulse = new double[4];
    Arrays.setAll(pulse, i -> corrected[9 + i] - naive[9 + i]);
    return pulse;
  }

  @ParameterizedTest
  @CsvSource({"0.6666667, 0.534, 0.266", "0.3333333, 0.333, 0.133"})
  void figure6AResetIsAsLargeAsTheSlaveHadGrown(double lead, double size, double nextSample) {
    Oscillator slave = syncedWith(0, lead, size - SLAVE * (1 - lead));
    List<Edge> edges = edgesOfOneInterval(slave);

    assertEdges(edges, lead, size);
    assertThat(slave.next()).isCloseTo(nextSample, within(PRINTED));
  }

  @Nested
  class WhenTheSlaveIsDueInTheSameSample {
    @Test
    void figure7AWrapThatTheResetForestallsMakesNoEdge() {
      List<Edge> edges = edgesOfOneInterval(syncedWith(0, 2 / 3.0, dueAt(0.25)));

      assertEdges(edges, 2 / 3.0, 1 - SLAVE * (2 / 3.0 - 0.25));
    }

    @Test
    void figure8AWrapBeforeTheResetMakesTwoEdges() {
      assertEdges(edgesOfOneInterval(syncedWith(0, 1 / 3.0, dueAt(0.75))), 0.75, 1, 1 / 3.0, 0.166);
    }

    @Test
    void figure8AResetOnTheSampleItselfStillMakesTwo() {
      Oscillator slave = syncedWith(0, 0, dueAt(0.833));
      List<Edge> edges = edgesOfOneInterval(slave);
      slave.next();

      assertThat(edges).hasSize(2);
      assertEdges(edges.subList(0, 1), 0.833, 1);
      assertThat(edges.get(1).time()).isCloseTo(edges.get(0).sample(), within(1e-9));
      assertThat(-edges.get(1).size()).isCloseTo(0.3332, within(1e-9));
    }

    @Test
    void figure10AHighResetPhaseMakesThree() {
      List<Edge> edges = edgesOfOneInterval(syncedWith(0.95, 1 / 3.0, dueAt(0.75)));

      assertEdges(edges, 0.75, 1, 1 / 3.0, -0.784, 0.208, 1);
    }
  }

  private static double dueAt(double lead) {
    return 1 - SLAVE * (1 - lead);
  }

  /** One sample before the master wraps, {@code masterLead} ahead of the sample after. */
  private static Oscillator syncedWith(double resetPhase, double masterLead, double slavePhase) {
    Oscillator slave =
        Tone.of(UNIT_SAW, 3)
            .sync(Sync.hard(SLAVE / MASTER).resetPhase(resetPhase))
            .oscillator(Pulses.naive(), 10);
    slave.setPhases(1 - MASTER * (1 - masterLead), slavePhase);
    return slave;
  }

  private static List<Edge> edgesOfOneInterval(Oscillator slave) {
    List<Edge> edges = Samples.recordSteps(slave);
    slave.next();
    // Setting the phases is itself an edge, at time 0.
    edges.removeIf(edge -> edge.time() == 0);
    return edges;
  }
}
