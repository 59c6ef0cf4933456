package dev.bleplab.probe.internal.plugin;

import java.io.Serializable;
import java.util.Map;

/**
 * One control of a plug-in. A bound that it does not state is infinite.
 *
 * @param id an LV2 port's index, or a CLAP parameter's id
 * @param perRate whether the bounds are shares of the sample rate, as LV2 allows
 * @param choices the values that have names
 */
public record Parameter(
    int id,
    String symbol,
    String name,
    double least,
    double most,
    double usual,
    boolean perRate,
    Map<String, Double> choices)
    implements Serializable {
  /** Returns the parameter in its own units. Some plug-ins scale the default too, and some not. */
  public Parameter at(double rate) {
    if (!perRate) {
      return this;
    }
    double scaled = usual <= most && Double.isFinite(most) ? usual * rate : usual;
    return new Parameter(id, symbol, name, least * rate, most * rate, scaled, false, choices);
  }
}
