package dev.bleplab.probe.internal.judge;

import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Picks the channels of a sound that need judging, and refuses one that is no sound. */
public final class JudgedChannels {
  /** A swing of less than the last bit of 24. */
  private static final double SILENT = 1e-7;

  /** A channel 60 dB below the loudest holds only crosstalk or dither. */
  private static final double UNUSED = 1e-3;

  private static final double LARGEST = 1e30;

  private JudgedChannels() {}

  /** Returns their numbers, from 1, without those that are unused or repeat another. */
  public static List<Integer> sounding(Sound sound, OptionalInt chosen) throws Fault {
    List<double[]> channels = sound.channels();
    if (chosen.orElse(1) > channels.size()) {
      throw new IllegalArgumentException(
          "there is no channel " + chosen.orElse(1) + ": the subject has " + channels.size());
    }
    Map<Integer, Double> swings = new LinkedHashMap<>();
    for (int number = 1; number <= channels.size(); number++) {
      double[] samples = channels.get(number - 1);
      if (chosen.orElse(number) == number
          && swings.keySet().stream().noneMatch(n -> Arrays.equals(channels.get(n - 1), samples))) {
        swings.put(number, swing(samples, number));
      }
    }
    double loudest = Collections.max(swings.values());
    if (!(loudest > SILENT)) {
      throw new Fault(Fault.Kind.SILENCE, "the output is silent");
    }
    return swings.keySet().stream().filter(n -> swings.get(n) > UNUSED * loudest).toList();
  }

  /** Says whether samples are all numbers, and are not silent. */
  static boolean sounds(double[] samples) {
    DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
    double swing = range.getMax() - range.getMin();
    return swing > SILENT && swing < LARGEST;
  }

  private static double swing(double[] samples, int channel) throws Fault {
    for (int i = 0; i < samples.length; i++) {
      if (!(Math.abs(samples[i]) <= LARGEST)) {
        throw new Fault(
            Fault.Kind.NOT_A_NUMBER,
            "sample " + i + " of channel " + channel + " is " + samples[i]);
      }
    }
    DoubleSummaryStatistics range = Arrays.stream(samples).summaryStatistics();
    return range.getMax() - range.getMin();
  }
}
