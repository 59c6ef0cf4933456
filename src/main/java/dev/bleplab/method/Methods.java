package dev.bleplab.method;

import dev.bleplab.baseline.Baselines;
import dev.bleplab.design.Designs;
import dev.bleplab.measure.Audibility;
import dev.bleplab.measure.Masking;
import dev.bleplab.osc.Generator;
import dev.bleplab.osc.Method;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Band;
import dev.bleplab.pulse.Interpolation;
import dev.bleplab.pulse.Kernel;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.Pulses;
import dev.bleplab.pulse.Window;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds a method from text such as {@code kaiser:32} or {@code optimal:16,ripple=0.5}. */
public final class Methods {
  /** The method that is used when none is named. */
  public static final String DEFAULT = "optimal";

  private static final int SINC_TAPS = 32;
  private static final double NYQUIST = 0.5;

  /** Shared, so that it is solved once for each rate. */
  private static final Pulse CAUSAL_DEFAULT = Designs.minimumPhase(Designs.optimal());

  /**
   * One kind of method.
   *
   * @param name the word before the colon
   * @param usage how it is written, with its own options
   * @param summary what it is, in a line
   */
  public record Family(String name, String usage, String summary) {}

  private record Entry(Family family, Function<MethodSpec, Method> maker) {}

  private static final List<Entry> ENTRIES =
      List.of(
          pulse(
              "optimal",
              "[:TAPS][,ripple=DB][,band=HZ]",
              "least aliasing for its length; the default",
              Methods::optimal),
          pulse(
              "minphase",
              "[:TAPS][,ripple=DB][,band=HZ]",
              "the default's magnitude, with no latency and no DC",
              Methods::minphase),
          pulse(
              "masked",
              "[:TAPS][,playback=DB]",
              "a short pulse, designed for the highest audibility limit",
              spec ->
                  Audibility.masked(
                      spec.count().orElse(4),
                      spec.number("playback").orElse(Masking.DEFAULT_PLAYBACK_DB_SPL))),
          pulse(
              "kaiser",
              "[:TAPS][,beta=B][,cutoff=C][,band=HZ]",
              "Kaiser-windowed sinc, tuned to the rate",
              Methods::kaiser),
          sinc("blackman-harris", "Blackman-Harris", Window.BLACKMAN_HARRIS),
          sinc("blackman", "Blackman", Window.BLACKMAN),
          sinc("hann", "Hann", Window.HANN),
          sinc("hamming", "Hamming", Window.HAMMING),
          sinc("rectangular", "rectangular", Window.RECTANGULAR),
          pulse(
              "minblep",
              "[:TAPS][,beta=B][,cutoff=C][,band=HZ]",
              "minimum-phase Kaiser sinc: no latency, but DC",
              spec -> Designs.minimumPhase(kaiser(spec))),
          pulse(
              "bspline",
              "[:POINTS]",
              "B-spline polynomial",
              spec -> Pulses.bspline(spec.count().orElse(4))),
          pulse(
              "lagrange",
              "[:POINTS]",
              "Lagrange polynomial",
              spec -> Pulses.lagrange(spec.count().orElse(4))),
          pulse("polyblep", "", "the two-point polyBLEP", spec -> Pulses.polyBlep()),
          pulse("naive", "", "no correction", spec -> Pulses.naive()),
          pulse(
              FileMethod.FAMILY,
              ":PATH[,oversampling=L][,kind=K]",
              "your own table: text, source or WAV",
              FileMethod::read),
          baseline(
              "dpw",
              "[:ORDER]",
              "differentiated polynomial waveform, order 2 to 4",
              spec -> Baselines.dpw(spec.count().orElse(4))),
          baseline(
              "blit",
              "[,leak=HZ]",
              "impulse train through a leaky integrator",
              spec -> Baselines.blit(spec.number("leak").orElse(5.0))),
          baseline(
              "oversample",
              "[:FACTOR]",
              "naive at a higher rate, then decimated",
              spec -> Baselines.oversampling(spec.count().orElse(4))),
          baseline(
              "waveshape",
              "",
              "edge rounded by a tanh waveshaper",
              spec -> Baselines.waveshaping()),
          baseline(
              "mipmap",
              "",
              "a table for each octave, read by straight lines",
              spec -> Baselines.mipmap()),
          baseline(
              "windowed-sync",
              "[:SAMPLES]",
              "slave faded around each reset",
              spec -> Baselines.windowedSync(spec.count().orElse(8))));

  private Methods() {}

  /** Returns every kind of method. */
  public static List<Family> families() {
    return ENTRIES.stream().map(Entry::family).toList();
  }

  /** Returns the method written as {@code name[:taps][,key=value]...}, named by that text. */
  public static Method parse(String text) {
    try {
      var spec = new MethodSpec(text);
      Method method = entry(spec.family).maker().apply(spec);
      spec.requireAllRead();
      return method;
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("method '" + text + "': " + e.getMessage(), e);
    }
  }

  /**
   * Returns the pulse of the method written as {@code text}, and refuses a method that has none.
   */
  public static Pulse pulse(String text) {
    return parse(text)
        .pulse()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "method '" + text + "' is not a pulse on its own, so it has no table"));
  }

  /** Returns the file that a method reads, if its text starts with {@code file:} in any case. */
  public static Optional<Path> file(String text) {
    var spec = new MethodSpec(text);
    return spec.family.equals(FileMethod.FAMILY)
        ? Optional.of(FileMethod.path(spec))
        : Optional.empty();
  }

  private static Entry pulse(
      String name, String options, String summary, Function<MethodSpec, Pulse> shape) {
    return new Entry(
        new Family(name, name + options, summary),
        spec -> wired(spec, tabulated(spec, shape.apply(spec))));
  }

  private static Entry entry(String name) {
    return ENTRIES.stream()
        .filter(entry -> entry.family().name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown method; choose from "
                        + families().stream().map(Family::name).collect(Collectors.joining(", "))));
  }

  private static Entry sinc(String name, String title, Window window) {
    return pulse(
        name,
        "[:TAPS][,cutoff=C]",
        "sinc in a " + title + " window",
        spec ->
            Kernel.windowedSinc(
                spec.count().orElse(SINC_TAPS), spec.number("cutoff").orElse(NYQUIST), window));
  }

  private static Entry baseline(
      String name, String options, String summary, Function<MethodSpec, Method> maker) {
    return new Entry(
        new Family(name, name + options, summary),
        spec -> new Renamed(spec.text, maker.apply(spec)));
  }

  private static Band band(MethodSpec spec) {
    return spec.number("band").map(Band::upTo).orElse(Band.AUDIO);
  }

  private static Pulse optimal(MethodSpec spec) {
    double ripple = spec.number("ripple").orElse(Designs.DEFAULT_RIPPLE_DB);
    Band band = band(spec);
    if (spec.count().isPresent()) {
      return Designs.optimal(spec.count().get(), ripple, band);
    }
    boolean isDefault = ripple == Designs.DEFAULT_RIPPLE_DB && band.equals(Band.AUDIO);
    return isDefault ? Designs.optimal() : Designs.optimalForRipple(ripple, band);
  }

  private static Pulse minphase(MethodSpec spec) {
    Pulse linearPhase = optimal(spec);
    Pulse causal =
        linearPhase.equals(Designs.optimal()) ? CAUSAL_DEFAULT : Designs.minimumPhase(linearPhase);
    return removesDc(spec, "remove") ? causal.dcCompensated() : causal;
  }

  private static boolean removesDc(MethodSpec spec, String unlessGiven) {
    return spec.choice("dc", "keep", "remove").orElse(unlessGiven).equals("remove");
  }

  private static Pulse kaiser(MethodSpec spec) {
    int taps = spec.count().orElse(SINC_TAPS);
    Optional<Double> beta = spec.number("beta");
    Optional<Double> cutoff = spec.number("cutoff");
    if (beta.isPresent()) {
      return Kernel.windowedSinc(taps, cutoff.orElse(NYQUIST), Window.kaiser(beta.get()));
    }
    Band band = band(spec);
    if (cutoff.isEmpty()) {
      return Pulses.kaiser(taps, band);
    }
    return Pulse.cached(
        rate -> {
          // Kaiser's formula, for a stop band that starts where aliases would enter the band.
          double attenuationDb =
              7.95 + 14.36 * taps * 2 * (1 - band.cleanEdge(rate) - cutoff.get());
          double fitted = Math.max(0, Math.min(24, 0.1102 * (attenuationDb - 8.7)));
          return Kernel.windowedSinc(taps, cutoff.get(), Window.kaiser(fitted)).at(rate);
        });
  }

  private static Pulse tabulated(MethodSpec spec, Pulse shape) {
    Optional<Integer> phases = spec.whole("phases");
    Optional<Interpolation> interpolation =
        spec.choice("interp", "none", "linear", "cubic")
            .map(word -> Interpolation.valueOf(word.toUpperCase(Locale.ROOT)));
    Pulse pulse = shape;
    if (phases.isPresent()) {
      pulse = shape.tabulated(phases.get(), interpolation.orElse(Interpolation.CUBIC));
    } else if (interpolation.isPresent()) {
      pulse =
          Pulse.cached(
              rate -> shape.tabulated(shape.at(rate).phases(), interpolation.get()).at(rate));
    }
    return removesDc(spec, "keep") ? pulse.dcCompensated() : pulse;
  }

  private static Method wired(MethodSpec spec, Pulse pulse) {
    return switch (spec.choice("via", "edge-buffer", "edge-table", "two-saws")
        .orElse("edge-buffer")) {
      case "edge-table" -> Method.edgeTable(spec.text, pulse, spec.number("gain").orElse(1.0));
      case "two-saws" -> Method.twoSaws(spec.text, pulse);
      default -> Method.of(spec.text, pulse);
    };
  }

  private record Renamed(String name, Method method) implements Method {
    @Override
    public Generator open(Tone tone, double rate) {
      return method.open(tone, rate);
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
