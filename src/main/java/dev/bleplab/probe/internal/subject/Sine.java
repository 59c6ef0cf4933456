package dev.bleplab.probe.internal.subject;

import java.io.Serializable;
import java.util.Map;

/** The sine that an effect is fed. */
public record Sine(double cyclesPerSample, double amplitude) implements Serializable {
  /** What everything but an effect is fed. */
  public static final Sine SILENCE = new Sine(0, 0);

  /** Returns the sine at a note's pitch, and at the level among its values. */
  public static Sine of(Request request, Map<String, String> values) {
    double db = Double.parseDouble(values.get(Settings.LEVEL));
    return new Sine(request.hz() / request.rate(), Math.pow(10, db / 20));
  }

  /** Says what an effect with these fixed settings is fed, for a report. */
  public static String describe(Map<String, String> fixed) {
    return "a sine of " + Settings.usual(fixed, Settings.LEVEL) + " dBFS";
  }

  /** Returns one sample, counted from a rising zero. */
  public double at(int sample) {
    double cycles = cyclesPerSample * sample;
    return amplitude * Math.sin(2 * Math.PI * (cycles - Math.rint(cycles)));
  }
}
