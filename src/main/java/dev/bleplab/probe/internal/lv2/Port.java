package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Parameter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * One port of a plug-in.
 *
 * @param takesMessages whether properties are set through it
 * @param bytes the size of an event buffer
 * @param parameter its names, and a control's range
 */
record Port(
    Type type,
    boolean isInput,
    boolean takesMidi,
    boolean takesMessages,
    int bytes,
    Parameter parameter) {
  static final int USUAL_BYTES = 1 << 16;

  /** What a port carries. A side chain gets silence, and an optional port nothing. */
  enum Type {
    AUDIO,
    SIDE_CHAIN,
    CONTROL,
    CV,
    EVENTS,
    OPTIONAL,
    UNKNOWN
  }

  static Port of(Lilv lilv, Pointer plugin, int index) {
    Pointer port = lilv.pointer("plugin_get_port_by_index", plugin, index);
    Predicate<String> is = uri -> lilv.test("port_is_a", plugin, port, lilv.uri(uri));
    Predicate<String> has =
        name -> lilv.test("port_has_property", plugin, port, lilv.uri(Lilv.LV2 + name));
    Function<String, Pointer> value = uri -> lilv.pointer("port_get", plugin, port, lilv.uri(uri));
    Bounds bounds = lilv.bounds(value, Stream.of("integer", "toggled").anyMatch(has));
    Parameter parameter =
        new Parameter(
            index,
            lilv.text(lilv.pointer("port_get_symbol", plugin, port)),
            lilv.text(lilv.pointer("port_get_name", plugin, port)),
            has.test("sampleRate") ? Parameter.Kind.PER_RATE : Parameter.Kind.NUMBER,
            bounds,
            lilv.usual(value, bounds),
            choices(lilv, lilv.pointer("port_get_scale_points", plugin, port)));
    Type type = type(is, has);
    double bytes = lilv.number(value.apply(Lilv.EXT + "resize-port#minimumSize"), 0);
    boolean isInput = is.test(Lilv.LV2 + "InputPort");
    Predicate<String> takes =
        uri ->
            isInput
                && type == Type.EVENTS
                && lilv.test("port_supports_event", plugin, port, lilv.uri(uri));
    return new Port(
        type,
        isInput,
        takes.test(Atoms.MIDI_EVENT),
        takes.test(Atoms.PATCH + "Message")
            || (isInput
                && lilv.text(value.apply(Lilv.LV2 + "designation")).equals(Lilv.LV2 + "control")),
        Math.max(USUAL_BYTES, (int) bytes),
        parameter);
  }

  boolean isParameter() {
    return isInput && (type == Type.CONTROL || type == Type.CV);
  }

  boolean is(Type kind, boolean input) {
    return type == kind && isInput == input;
  }

  private static Type type(Predicate<String> is, Predicate<String> has) {
    if (is.test(Lilv.LV2 + "AudioPort")) {
      return has.test("isSideChain") ? Type.SIDE_CHAIN : Type.AUDIO;
    }
    if (is.test(Lilv.LV2 + "ControlPort")) {
      return Type.CONTROL;
    }
    if (is.test(Lilv.LV2 + "CVPort")) {
      return Type.CV;
    }
    if (is.test(Lilv.EXT + "atom#AtomPort")) {
      return Type.EVENTS;
    }
    return has.test("connectionOptional") ? Type.OPTIONAL : Type.UNKNOWN;
  }

  private static Map<String, Double> choices(Lilv lilv, Pointer points) {
    Map<String, Double> choices = new LinkedHashMap<>();
    ToDoubleFunction<Pointer> value = p -> lilv.number(lilv.pointer("scale_point_get_value", p), 0);
    lilv.items("scale_points", points).stream()
        .sorted(Comparator.comparingDouble(value))
        .forEach(
            p ->
                choices.put(
                    lilv.text(lilv.pointer("scale_point_get_label", p)), value.applyAsDouble(p)));
    return choices;
  }
}
