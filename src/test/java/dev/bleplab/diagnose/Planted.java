package dev.bleplab.diagnose;

import dev.bleplab.diagnose.Finding.Kind;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Signal;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.result.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * A random oscillator with one flaw at one edge, behind a random chain. It adds each pulse in time,
 * and shares nothing with the diagnosis but the kernels.
 */
final class Planted {
  private static final int RATE = 48_000;
  private static final int CELLS = 512;
  private static final List<String> METHODS =
      List.of(
          "polyblep",
          "polyblep",
          "polyblep",
          "bspline:3",
          "bspline:4",
          "lagrange:4",
          "blackman:16,cutoff=0.45",
          "kaiser:32");

  private record Edge(double phase, double step, double corner) {}

  /** What a diagnosis made of a planted flaw. */
  record Outcome(double realDb, boolean isNamed, double missDb, List<Finding> invented) {}

  final String method;
  private final Kernel kernel;
  private final double[] cornerPulse;
  private final int wave;
  private final double width;
  private final double ratio;
  private final List<Edge> edges = new ArrayList<>();
  private final Edge flawed;
  private final Kind kind;
  private final double late;
  private final int grid;
  private final double gain;
  private final int latency;
  private final double blockerHz;
  private final double lowPassHz;
  private final int rounding;
  final double hz;
  private final boolean isRecording;

  Planted(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    method = METHODS.get(random.nextInt(METHODS.size()));
    kernel = Methods.pulse(method).at(RATE).source();
    cornerPulse = new double[kernel.taps() * CELLS + 1];
    for (int i = 1; i < cornerPulse.length; i++) {
      double t = (i - 0.5) / CELLS - kernel.latency();
      double gauss = 0.5 / Math.sqrt(3) / CELLS;
      cornerPulse[i] =
          cornerPulse[i - 1] + (kernel.pulse(t - gauss) + kernel.pulse(t + gauss)) / 2 / CELLS;
    }
    wave = random.nextInt(3);
    width = random.nextDouble(0.2, 0.8);
    ratio = wave > 0 && random.nextInt(4) == 0 ? 1 : random.nextDouble(1.05, 3.95);
    findEdges();
    flawed = edges.get(random.nextInt(edges.size()));
    boolean atStep = flawed.step != 0 && (flawed.corner == 0 || random.nextBoolean());
    kind = !atStep ? Kind.RAW_CORNER : random.nextInt(3) == 0 ? Kind.RAW_STEP : Kind.EDGE_TIMING;
    grid = kind == Kind.EDGE_TIMING && random.nextBoolean() ? 1 << random.nextInt(4) : 0;
    late =
        kind == Kind.EDGE_TIMING && grid == 0
            ? random.nextDouble(0.1, 1) * (random.nextBoolean() ? 1 : -1)
            : 0;
    gain = random.nextDouble(0.1, 0.7) * (random.nextBoolean() ? 1 : -1);
    latency = random.nextInt(64);
    blockerHz = random.nextInt(3) == 0 ? random.nextDouble(5, 40) : 0;
    lowPassHz = random.nextInt(3) == 0 ? random.nextDouble(8000, 20_000) : 0;
    rounding = random.nextInt(3);
    hz = random.nextDouble(400, 1400);
    isRecording = random.nextBoolean();
  }

  private void findEdges() {
    double end = ratio - Math.ceil(ratio) + 1;
    double step = value(0) - value(end - 1e-12);
    edges.add(
        new Edge(0, Math.abs(step) < 1e-9 ? 0 : step, ratio * (slope(0) - slope(end - 1e-12))));
    for (int cycle = 0; cycle < ratio; cycle++) {
      for (double at : wave == 0 ? new double[] {1} : new double[] {width, 1}) {
        if (cycle + at < ratio) {
          double jump = wave == 2 ? 0 : value(at % 1) - value(at - 1e-12);
          edges.add(
              new Edge((cycle + at) / ratio, jump, ratio * (slope(at % 1) - slope(at - 1e-12))));
        }
      }
    }
    edges.removeIf(edge -> edge.step == 0 && edge.corner == 0);
  }

  private double value(double at) {
    return switch (wave) {
      case 0 -> 2 * at - 1;
      case 1 -> at < width ? 1 : -1;
      default -> at < width ? 2 * at / width - 1 : 1 - 2 * (at - width) / (1 - width);
    };
  }

  private double slope(double at) {
    return wave == 0 ? 2 : wave == 1 ? 0 : at < width ? 2 / width : -2 / (1 - width);
  }

  Signal play(boolean withFlaw, double pitchHz, int rate, double seconds) {
    double period = rate / pitchHz;
    double[] x = new double[(int) (rate * seconds)];
    for (int n = 0; n < x.length; n++) {
      x[n] = value(ratio * ((n + 0.123) / period % 1) % 1);
    }
    for (int cycle = 0; cycle * period < x.length + period; cycle++) {
      for (Edge edge : edges) {
        double time = (cycle + edge.phase) * period - 0.123;
        int reach = kernel.taps() / 2 + 2;
        for (int n = Math.max(0, (int) time - reach); n < Math.min(x.length, time + reach); n++) {
          x[n] += correction(edge, withFlaw && edge.equals(flawed), n - time, period);
        }
      }
    }
    return chain(x, rate);
  }

  private double correction(Edge edge, boolean isFlawed, double t, double period) {
    double step = kernel.pulse(t);
    if (isFlawed && kind != Kind.RAW_CORNER) {
      step =
          kind == Kind.RAW_STEP
              ? 0
              : grid == 0
                  ? kernel.pulse(t - late)
                  : kernel.step(Math.rint(t * grid) / grid) - (t >= 0 ? 1 : 0);
    }
    double position = (t + kernel.latency()) * CELLS;
    int cell = (int) Math.floor(position);
    double corner = 0;
    if (cell >= 0 && cell + 1 < cornerPulse.length && !(isFlawed && kind == Kind.RAW_CORNER)) {
      double part = (position - cell) / CELLS;
      corner = cornerPulse[cell] + part * kernel.pulse(t - part / 2);
    }
    return edge.step * step + edge.corner / period * corner;
  }

  private Signal chain(double[] x, int rate) {
    double[] y = new double[x.length];
    double mean = 0;
    double low = 0;
    for (int n = latency; n < y.length; n++) {
      double blocked = gain * x[n - latency] - mean;
      mean += 2 * Math.PI * blockerHz / rate * blocked;
      low += (lowPassHz == 0 ? 1 : 1 - Math.exp(-2 * Math.PI * lowPassHz / rate)) * (blocked - low);
      y[n] = rounding == 0 ? low : rounding == 1 ? (float) low : Math.rint(low * 32_768) / 32_768;
    }
    return Signal.of(y, rate);
  }

  Diagnosis diagnose(boolean withFlaw) throws Fault {
    return isRecording
        ? Diagnosis.of("planted", play(withFlaw, hz, RATE, 1.25))
        : Diagnosis.of(
            "planted",
            (key, f, rate, seconds) -> play(withFlaw, f, rate, seconds),
            RATE,
            OptionalInt.empty());
  }

  /** The real gain is the meter's, with and without the flaw, at the pitch that was diagnosed. */
  double realDb(double pitchHz) {
    return asrDb(true, pitchHz) - asrDb(false, pitchHz);
  }

  Outcome judge(Diagnosis diagnosis) {
    return judge(diagnosis, realDb(diagnosis.f0Hz().orElse(hz)));
  }

  Outcome judge(Diagnosis diagnosis, double realDb) {
    double pitchHz = diagnosis.f0Hz().orElse(hz);
    double samples = RATE / pitchHz;
    double phase = flawed.phase + latency / samples;
    List<Finding> right =
        diagnosis.findings().stream()
            .filter(finding -> finding.kind() == kind && finding.phases().size() == 1)
            .filter(
                finding ->
                    Math.abs(Math.IEEEremainder(finding.phases().get(0) - phase, 1)) * samples
                        < 1.2)
            .toList();
    return new Outcome(
        realDb,
        !right.isEmpty(),
        right.isEmpty() ? Double.NaN : right.get(0).gainDb().orElseThrow() - realDb,
        diagnosis.findings().stream().filter(finding -> !right.contains(finding)).toList());
  }

  private double asrDb(boolean withFlaw, double pitchHz) {
    return Aliasing.of(play(withFlaw, pitchHz, RATE, 1.25).slice(RATE / 4, 5 * RATE / 4), pitchHz)
        .asrDb();
  }

  @Override
  public String toString() {
    return Numbers.format(
        "%s %s, width %.2f, ratio %.3f, %s (late %.2f, grid %d) at %s; blocker %.0f, low-pass %.0f, rounding %d, %s",
        method,
        List.of("saw", "pulse", "triangle").get(wave),
        width,
        ratio,
        kind,
        late,
        grid,
        Numbers.format("%.3f (step %.2f, corner %.1f)", flawed.phase, flawed.step, flawed.corner),
        blockerHz,
        lowPassHz,
        rounding,
        isRecording ? Numbers.format("a recording at %.1f Hz", hz) : "a player");
  }

  /**
   * Prints the figures for the seeds from the first argument up to the second; a third may be
   * "players" or "recordings".
   */
  public static void main(String[] args) throws Fault {
    int all = 0;
    int counted = 0;
    int named = 0;
    int near = 0;
    int invented = 0;
    int accused = 0;
    int from = Integer.parseInt(args[0]);
    int to = Integer.parseInt(args[1]);
    for (int seed = from; seed < to; seed++) {
      Planted planted = new Planted(seed);
      if (args.length > 2 && planted.isRecording != args[2].equals("recordings")) {
        continue;
      }
      all++;
      Diagnosis diagnosis = planted.diagnose(true);
      Outcome outcome = planted.judge(diagnosis);
      Diagnosis sound = planted.diagnose(false);
      boolean counts = outcome.realDb >= 1;
      boolean isNear = Math.abs(outcome.missDb) <= 3;
      counted += counts ? 1 : 0;
      named += counts && outcome.isNamed ? 1 : 0;
      near += counts && isNear ? 1 : 0;
      invented += outcome.invented.isEmpty() ? 0 : 1;
      accused += sound.findings().isEmpty() ? 0 : 1;
      if ((counts && !isNear)
          || !outcome.invented.isEmpty()
          || !sound.findings().isEmpty()
          || sound.method().isEmpty()) {
        System.out.printf(
            "%d: %s%n  %s as %s; sound: %s %s%n",
            seed,
            planted,
            outcome,
            diagnosis.refusal().map(why -> "refused").or(diagnosis::method),
            sound.method(),
            sound.findings());
      }
    }
    System.out.printf(
        "%d flaws cost 1 dB or more: %d named, %d also within 3 dB. Of %d, %d had a wrong finding, and %d sound twins had one.%n",
        counted, named, near, all, invented, accused);
  }
}
