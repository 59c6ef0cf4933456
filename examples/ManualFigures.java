import static dev.bleplab.plot.Trace.Style.DASHED;
import static dev.bleplab.plot.Trace.Style.DOTS;
import static dev.bleplab.plot.Trace.Style.LINE;
import static dev.bleplab.plot.Trace.Style.THIN;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Partial;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Tone;
import dev.bleplab.plot.Axis;
import dev.bleplab.plot.Chart;
import dev.bleplab.plot.Ink;
import dev.bleplab.plot.Sheet;
import dev.bleplab.plot.Trace;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.report.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Draws the manual's pictures: java -cp target/bleplab.jar examples/ManualFigures.java docs/img */
public final class ManualFigures {
  private static final double RATE = 48_000;
  private static final Tone SAW = Tone.saw(1237);
  private static final double PERIOD = RATE / SAW.frequencyHz();
  private static final Kernel ODD = Pulses.kaiser(32).at(RATE).kernel();
  private static final Ink NAIVE = new Ink(Ink.of("naive").rgb(), Ink.Marker.CIRCLE);
  private static final Ink CLEAN = Ink.of("optimal");

  /** The samples that are shown: one cycle, with its edge in the middle. */
  private static final int FIRST = 19;

  private static final int LAST = 58;

  private ManualFigures() {}

  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args.length > 0 ? args[0] : ".");
    write(folder.resolve("how-it-works.png"), sum());
    write(
        folder.resolve("pulse-area.png"),
        List.of(
            area("An odd pulse", ODD, CLEAN),
            area("MinBLEP’s pulse", Designs.minBlep(32).at(RATE).kernel(), Ink.of("minblep"))));
    Comparison.of("naive", "polyblep", "minblep", "optimal")
        .tone(SAW.syncRatio(2.37))
        .spectra()
        .writePng(folder.resolve("hard-sync.png"));
  }

  private static List<Sheet.Part> sum() {
    Signal naive = SAW.render(Pulses.naive(), RATE, 1);
    Signal clean = SAW.render(ODD, RATE, 1);
    DoubleUnaryOperator analog = n -> 2 * (n / PERIOD % 1) - 1;
    DoubleUnaryOperator pulse = n -> -2 * ODD.pulse(n - PERIOD);
    Aliasing before = Aliasing.of(naive);
    Aliasing after = Aliasing.of(clean);
    Chart aliases =
        Chart.of(
                "The aliases, before and after",
                Axis.linear("Frequency (kHz)").range(0, 20),
                Axis.linear("Level (dBFS)").range(-180, 10))
            .with(lines("naive", before.aliases(), NAIVE))
            .with(lines("clean", after.aliases(), CLEAN))
            .with(lines("harmonics", after.harmonics(), Ink.DARK));
    return List.of(
        new Sheet.Part(
            wave("Naive saw", analog, n -> naive.sample((int) n), NAIVE),
            "The samples do not show where the edge fell."),
        new Sheet.Part(
            wave("+ pulse", pulse, pulse, Ink.DARK), "It is centred on the edge’s true time."),
        new Sheet.Part(
            wave(
                "= clean saw",
                n -> analog.applyAsDouble(n) + pulse.applyAsDouble(n),
                n -> clean.sample((int) n),
                CLEAN),
            "The samples lie on a low-passed saw."),
        new Sheet.Part(
            aliases,
            text("The ASR falls from %.0f dB to %.0f dB.", before.asrDb(), after.asrDb())));
  }

  private static Chart wave(
      String title, DoubleUnaryOperator curve, DoubleUnaryOperator sample, Ink ink) {
    double[] times = IntStream.rangeClosed(FIRST, LAST).asDoubleStream().toArray();
    double[] levels = Arrays.stream(times).map(sample).toArray();
    return Chart.of(
            title,
            Axis.linear("Time (samples)").range(FIRST - 1, LAST + 1),
            Axis.linear("Level").range(-1.35, 1.35))
        .with(Trace.curve(THIN, FIRST - 1, LAST + 1, curve).in(Ink.GREY).named("continuous"))
        .with(Trace.of(DOTS, times, levels).in(ink).named("samples"));
  }

  private static Trace lines(String name, List<Partial> lines, Ink ink) {
    double[] kilohertz = lines.stream().mapToDouble(line -> line.hz() / 1000).toArray();
    double[] db = lines.stream().mapToDouble(line -> 20 * Math.log10(line.amplitude())).toArray();
    return Trace.of(DOTS, kilohertz, db).in(ink).named(name);
  }

  private static Sheet.Part area(String title, Kernel kernel, Ink ink) {
    double area = Math.round(100 * kernel.area()) / 100.0;
    double dc = Aliasing.of(SAW.render(kernel, RATE, 1)).dc();
    Chart chart =
        Chart.of(
                title,
                Axis.linear("Time from a rising edge (samples)").range(-10, 14),
                Axis.linear("Pulse (edge = 1)").range(-1.1, 0.6))
            .with(Trace.curve(DASHED, -10, 14, t -> 0).in(Ink.GREY))
            .with(Trace.curve(LINE, -10, 14, kernel::pulse).in(ink));
    return new Sheet.Part(
        chart, text("Area %.2f samples; a saw at 1237 Hz has DC %.3f.", area, Math.abs(dc)));
  }

  private static String text(String format, double first, double second) {
    return String.format(Locale.ROOT, format, first, second).replace('-', '−');
  }

  private static void write(Path file, List<Sheet.Part> parts) throws IOException {
    Files.write(file, Sheet.png(parts, Optional.empty()));
  }
}
