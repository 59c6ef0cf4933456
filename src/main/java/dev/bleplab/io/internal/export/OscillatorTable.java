package dev.bleplab.io.internal.export;

import dev.bleplab.internal.math.Lagrange;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.pulse.PulseTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** One pulse table in the C oscillator's layout, which {@code Osc_Table} describes. */
final class OscillatorTable {
  /** A cubic pulse's third integral has this many Taylor terms. */
  private static final int ROWS = 7;

  /** The C loops take this many taps at a time. */
  private static final int LANES = 4;

  /** The decimal places that each value keeps in the output. */
  private static final int PLACES = 15;

  /** The values that fix a control's quintic over one sample. */
  private static final int CONTROL_POINTS = 6;

  /** How far the newest of them lies past that quintic's end. */
  private static final int LOOKAHEAD = 2;

  private static final int VALUES_PER_LINE = 8;

  private final PulseTable table;

  OscillatorTable(PulseTable table) {
    this.table = table;
  }

  int taps() {
    return (Math.max(1, table.taps()) + LANES - 1) / LANES * LANES;
  }

  long size() {
    return (long) table.phases() * ROWS * taps();
  }

  /** Returns the template's fields for this table, which serves from {@code rate} Hz up. */
  Map<String, Object> fields(int rate) {
    double[] ramp = ramp();
    double sum = Arrays.stream(ramp).sum();
    double moment = IntStream.range(0, ramp.length).mapToDouble(j -> j * ramp[j]).sum();
    // Two weights with the same sum and moment. Beside the centroid they are smallest.
    int evenAt = Math.max(0, Math.min(ramp.length - 2, (int) (moment / sum)));
    double second = moment - evenAt * sum;
    return Map.of(
        "rate", rate,
        "taps", taps(),
        "latency", table.latency(),
        "phases", table.phases(),
        "pulses", initialiser(pulses()),
        "ramp", initialiser(floats(ramp)),
        "evenRamp", String.join(", ", floats(sum - second, second)),
        "evenAt", evenAt,
        "lag", table.compensatesDc() ? table.moment(1) : 0.0,
        "moments",
            IntStream.rangeClosed(1, PulseTable.MAX_ORDER)
                .mapToObj(order -> Double.toString(table.moment(order)))
                .collect(Collectors.joining(", ")));
  }

  /** Rounding keeps the products clear of denormals, which are slow. */
  private static List<String> floats(double... values) {
    return Arrays.stream(values)
        .mapToObj(value -> Numbers.decimals(value, PLACES).floatValue() + "f")
        .toList();
  }

  private static String initialiser(List<String> values) {
    return String.join("\n", Template.arrayLines(values, VALUES_PER_LINE));
  }

  private List<String> pulses() {
    double[] integral = table.rows(PulseTable.MAX_ORDER);
    int terms = table.degree() + 1 + PulseTable.MAX_ORDER;
    List<String> values = new ArrayList<>();
    for (int phase = 0; phase < table.phases(); phase++) {
      for (int row = 0; row < ROWS; row++) {
        // A derivative is multiplied by a power of less than one entry, so it needs fewer places.
        int spare = (int) (Math.max(0, row - PulseTable.MAX_ORDER) * Math.log10(table.phases()));
        double scale = CombinatoricsUtils.factorial(row) * Math.pow(table.phases(), row);
        for (int tap = 0; tap < taps(); tap++) {
          boolean isPadding = row >= terms || tap >= table.taps();
          double value = isPadding ? 0 : integral[(phase * terms + row) * table.taps() + tap];
          values.add(literal(Numbers.decimals(scale * value, PLACES - spare)));
        }
      }
    }
    return values;
  }

  /** A long whole number would overflow, or narrow in C++, unless it has a point. */
  private static String literal(BigDecimal value) {
    return value.signum() == 0 ? "0" : Double.toString(value.doubleValue());
  }

  /**
   * The filter adds to a ramp the convolution of its slope with the pulse. The slope is a quintic
   * through the speeds, so that is a weighted sum of speeds. The part that a steady speed gives is
   * the lag, and the rest is returned as weights on the changes of speed, oldest first.
   */
  private double[] ramp() {
    double[] bySpeedAge = new double[taps() + CONTROL_POINTS - 1];
    // Five points are exact for a quintic times a cubic.
    GaussIntegrator gauss = new GaussIntegratorFactory().legendre(5, 0, 1);
    for (int age = 0; age < CONTROL_POINTS; age++) {
      for (int phase = 0; phase < table.phases(); phase++) {
        for (int point = 0; point < gauss.getNumberOfPoints(); point++) {
          double lead = (phase + gauss.getPoint(point)) / table.phases();
          double share = Lagrange.weight(CONTROL_POINTS, age, LOOKAHEAD + lead);
          double weight = share * gauss.getWeight(point) / table.phases();
          for (int tap = 0; tap < table.taps(); tap++) {
            bySpeedAge[tap + age] += weight * table.kernel().pulse(tap - table.latency() + lead);
          }
        }
      }
    }
    bySpeedAge[table.latency() + LOOKAHEAD] -= table.moment(1);
    double[] weights = new double[bySpeedAge.length - 1];
    double sum = 0;
    for (int age = 0; age < weights.length; age++) {
      sum += bySpeedAge[age];
      // A saw climbs by 2 in a cycle.
      weights[weights.length - 1 - age] = 2 * sum;
    }
    return weights;
  }
}
