import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.AnalogSpectrum;
import dev.bleplab.method.Methods;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.UnsupportedToneException;
import java.util.List;
import java.util.Locale;

/** Prints the rows of the tables in docs/methods.md. */
final class QualityTables {
  private static final double RATE = 48_000;
  private static final Tone SAW = Tone.saw(1237);
  private static final List<Tone> CASES =
      List.of(
          Tone.saw(439),
          SAW,
          Tone.saw(4187),
          Tone.saw(9973),
          SAW.syncRatio(2.37),
          Tone.saw(4187).syncRatio(1.73));
  private static final String METHODS =
      "optimal minphase kaiser:32 minblep optimal:16,ripple=0.5 blackman:16"
          + " blackman:16,phases=10,interp=none bspline:4 lagrange:4 polyblep dpw:4 dpw:2 waveshape"
          + " oversample:4 blit naive";

  private QualityTables() {}

  public static void main(String[] args) {
    for (String name : METHODS.split(" ", -1)) {
      methodRow(Methods.parse(name));
    }
    System.out.println();
    patchRow("--wave triangle", Tone.triangle(1237));
    patchRow("--wave triangle --sync-ratio 2.37", Tone.triangle(1237).syncRatio(2.37));
    patchRow("--wave pulse --width 0.3 --sync-ratio 2.37", Tone.pulse(1237, 0.3).syncRatio(2.37));
    patchRow("--wave pulse --width 0.004", Tone.pulse(1237, 0.004));
    patchRow("--wave sine --sync-ratio 8.08", Tone.sine(1237).syncRatio(8.08));
    patchRow("--sync-ratio 23.7", SAW.syncRatio(23.7));
    patchRow("--sync-ratio 2.37 --soft-sync 0.5:1", SAW.sync(Sync.hard(2.37).soft(0.5, 1)));
    patchRow("--sync-ratio 2.37 --reversing-sync", SAW.sync(Sync.hard(2.37).reversing()));
    patchRow("--ring 1.5", SAW.ring(1.5));
    patchRow("--am 1.5:0.5", SAW.am(1.5, 0.5));
    patchRow("--divide 2", SAW.divide(2));
    patchRow("--wave pulse --pwm 1855.5:0.3", Tone.square(1237).pwm(1855.5, 0.3));
    patchRow("--freq 439 --fm 439:1317", Tone.saw(439).fm(439, 1317));
    System.out.println();
    for (int rate : new int[] {32_000, 44_100, 48_000, 96_000, 192_000}) {
      int taps = Methods.pulse(Methods.DEFAULT).at(rate).taps();
      double asrDb = measure(Methods.parse(Methods.DEFAULT), SAW, rate).asrDb();
      print("| %d | %d | %.0f |%n", rate, taps, asrDb);
    }
  }

  private static void methodRow(Method method) {
    System.out.print("| `" + method.name() + "` |");
    for (Tone tone : CASES) {
      try {
        print(" %.0f |", measure(method, tone, RATE).asrDb());
      } catch (UnsupportedToneException e) {
        print(" none |");
      }
    }
    Aliasing saw = measure(method, SAW, RATE);
    print(" %.2f | %.3f |%n", saw.droop().orElseThrow().worstDb(), Math.abs(saw.dc()));
  }

  private static void patchRow(String flags, Tone tone) {
    Aliasing measured = measure(Methods.parse(Methods.DEFAULT), tone, RATE);
    System.out.print("| `" + flags + "` |");
    print(" %.0f | %.2f |%n", measured.asrDb(), measured.droop().orElseThrow().worstDb());
  }

  /** The second of two seconds, by when BLIT's integrator has settled. */
  private static Aliasing measure(Method method, Tone tone, double rate) {
    double f0Hz = AnalogSpectrum.of(tone, rate).orElseThrow().f0Hz();
    return Aliasing.of(tone.render(method, rate, 2).slice((int) rate, 2 * (int) rate), f0Hz);
  }

  private static void print(String format, Object... values) {
    System.out.print(String.format(Locale.ROOT, format, values));
  }
}
