package dev.bleplab.probe.internal.lv2;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.plugin.Arena;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The system's lilv, with every installed bundle loaded. Its functions go by their C names. */
final class Lilv {
  static final String LV2 = "http://lv2plug.in/ns/lv2core#";
  static final String EXT = "http://lv2plug.in/ns/ext/";
  static final String RDFS = "http://www.w3.org/2000/01/rdf-schema#";

  /** Another name for the library, for one that is installed somewhere unusual. */
  private static final String OVERRIDE = "BLEPLAB_LILV";

  final Pointer world;
  private final NativeLibrary library = load();
  private final Map<String, Pointer> uris = new HashMap<>();

  Lilv() {
    world = pointer("world_new");
    call("world_load_all", world);
  }

  private static NativeLibrary load() {
    String usual = Platform.isLinux() ? "liblilv-0.so.0" : "lilv-0";
    try {
      return NativeLibrary.getInstance(System.getenv().getOrDefault(OVERRIDE, usual));
    } catch (UnsatisfiedLinkError e) {
      throw new IllegalArgumentException(
          "LV2 plug-ins need the lilv library: install it (on Debian, apt install liblilv-0-0), or"
              + " name its file in "
              + OVERRIDE,
          e);
    }
  }

  Pointer pointer(String function, Object... arguments) {
    return library.getFunction("lilv_" + function).invokePointer(arguments);
  }

  int integer(String function, Object... arguments) {
    return library.getFunction("lilv_" + function).invokeInt(arguments);
  }

  /** Only the low byte of a C bool is defined. */
  boolean test(String function, Object... arguments) {
    return (byte) integer(function, arguments) != 0;
  }

  void call(String function, Object... arguments) {
    library.getFunction("lilv_" + function).invokeVoid(arguments);
  }

  Pointer uri(String uri) {
    return uris.computeIfAbsent(uri, text -> pointer("new_uri", world, text));
  }

  /** Returns a node's text, or nothing for a null. */
  String text(Pointer node) {
    return node == null ? "" : Arena.text(pointer("node_as_string", node));
  }

  /** Returns a node's number. A float keeps the digits that it was written with. */
  double number(Pointer node, double otherwise) {
    if (node == null || !(test("node_is_float", node) || test("node_is_int", node))) {
      return otherwise;
    }
    float value = library.getFunction("lilv_node_as_float").invokeFloat(new Object[] {node});
    return Double.parseDouble(Float.toString(value));
  }

  /** Returns the range of a port or a property, given the way to look up its values. */
  Bounds bounds(Function<String, Pointer> value, boolean whole) {
    return new Bounds(
        number(value.apply(LV2 + "minimum"), Double.NEGATIVE_INFINITY),
        number(value.apply(LV2 + "maximum"), Double.POSITIVE_INFINITY),
        whole);
  }

  /** Returns its default, or else the value nearest to 0. */
  double usual(Function<String, Pointer> value, Bounds bounds) {
    return number(
        value.apply(LV2 + "default"), Math.max(bounds.least(), Math.min(bounds.most(), 0)));
  }

  /** Lists a collection of this kind, such as "nodes" or "plugins". */
  List<Pointer> items(String kind, Pointer collection) {
    List<Pointer> items = new ArrayList<>();
    if (collection != null) {
      for (Pointer at = pointer(kind + "_begin", collection);
          !test(kind + "_is_end", collection, at);
          at = pointer(kind + "_next", collection, at)) {
        items.add(pointer(kind + "_get", collection, at));
      }
    }
    return items;
  }

  List<Pointer> plugins() {
    return items("plugins", pointer("world_get_all_plugins", world));
  }
}
