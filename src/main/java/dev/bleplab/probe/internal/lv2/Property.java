package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A number or a file that is set by a message, and has no port.
 *
 * @param type the name of its atom's type, such as Path
 */
record Property(String uri, String type, Parameter parameter) {
  private static final List<String> WHOLE = List.of("Int", "Long", "Bool");
  private static final List<String> OTHERS = List.of("Float", "Double", "Path");

  /** Returns nothing for a type that cannot be set. The end of its URI serves as its symbol. */
  static Optional<Property> of(Lilv lilv, Pointer node, int id) {
    Function<String, Pointer> value =
        key -> lilv.pointer("world_get", lilv.world, node, lilv.uri(key), null);
    String type = lilv.text(value.apply(Lilv.RDFS + "range")).replace(Atoms.ATOM, "");
    if (!WHOLE.contains(type) && !OTHERS.contains(type)) {
      return Optional.empty();
    }
    String symbol = lilv.text(node).replaceFirst(".*[#/:]", "");
    String label = lilv.text(value.apply(Lilv.RDFS + "label"));
    Bounds bounds =
        type.equals("Bool") ? new Bounds(0, 1, true) : lilv.bounds(value, WHOLE.contains(type));
    Parameter parameter =
        new Parameter(
            id,
            symbol,
            label.isEmpty() ? symbol : label,
            type.equals("Path") ? Parameter.Kind.FILE : Parameter.Kind.NUMBER,
            bounds,
            lilv.usual(value, bounds),
            Map.of());
    return Optional.of(new Property(lilv.text(node), type, parameter));
  }
}
