package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Binary;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.plugin.Loaded;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An installed LV2 plug-in. */
public final class Lv2Plugin implements Loaded {
  private static final String TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

  /** These make their own sound, so an audio input of theirs is for sync or modulation. */
  private static final Set<String> SOURCES =
      Set.of(Lilv.LV2 + "InstrumentPlugin", Lilv.LV2 + "OscillatorPlugin");

  final Lilv lilv;
  final Pointer plugin;
  final String uri;
  final List<Port> ports;

  /** Their ids follow on from those of the ports. */
  private final List<Property> properties = new ArrayList<>();

  private Lv2Plugin(Lilv lilv, Pointer plugin) {
    this.lilv = lilv;
    this.plugin = plugin;
    uri = uri(lilv, plugin);
    ports =
        IntStream.range(0, lilv.integer("plugin_get_num_ports", plugin))
            .mapToObj(index -> Port.of(lilv, plugin, index))
            .toList();
    if (ports.stream().anyMatch(Port::takesMessages)) {
      for (Pointer node : nodes(Atoms.PATCH + "writable")) {
        Property.of(lilv, node, ports.size() + properties.size()).ifPresent(properties::add);
      }
    }
  }

  /** Finds a plug-in, and checks that it can be hosted. */
  public static Lv2Plugin find(String uri) {
    Lilv lilv = new Lilv();
    for (Pointer plugin : lilv.plugins()) {
      if (uri(lilv, plugin).equals(uri)) {
        return new Lv2Plugin(lilv, plugin).checked();
      }
    }
    String tail = uri.substring(uri.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    List<String> near =
        lilv.plugins().stream()
            .map(plugin -> uri(lilv, plugin))
            .filter(other -> other.toLowerCase(Locale.ROOT).contains(tail))
            .limit(3)
            .toList();
    throw new IllegalArgumentException(
        "no LV2 plug-in has the URI "
            + uri
            + (near.isEmpty()
                ? "; LV2_PATH lists the folders that hold their bundles"
                : "; did you mean " + String.join(" or ", near) + "?"));
  }

  /** Lists the installed plug-ins. */
  public static List<Listed> installed() {
    Lilv lilv = new Lilv();
    List<Listed> rows = new ArrayList<>();
    for (Pointer plugin : lilv.plugins()) {
      Pointer kind =
          lilv.pointer("plugin_class_get_label", lilv.pointer("plugin_get_class", plugin));
      rows.add(
          new Listed(
              "lv2",
              uri(lilv, plugin),
              lilv.text(lilv.pointer("plugin_get_name", plugin)),
              lilv.text(kind).replaceFirst(" Plugin$", "")));
    }
    return rows;
  }

  @Override
  public Description describe() {
    boolean hasInput = ports.stream().anyMatch(port -> port.is(Port.Type.AUDIO, true));
    List<String> version = new ArrayList<>(values(Lilv.LV2 + "minorVersion"));
    version.addAll(values(Lilv.LV2 + "microVersion"));
    return new Description(
        lilv.text(lilv.pointer("plugin_get_name", plugin)),
        String.join(".", version),
        ports.stream().anyMatch(Port::takesMidi),
        hasInput && values(TYPE).stream().noneMatch(SOURCES::contains),
        Stream.concat(
                ports.stream().filter(Port::isParameter).map(Port::parameter),
                properties.stream().map(Property::parameter))
            .toList(),
        presets());
  }

  @Override
  public Instance create(Job job) {
    return new Lv2Instance(this, job);
  }

  Property property(int id) {
    return properties.get(id - ports.size());
  }

  /** Lilv returns only a null if a library will not load, so this loads it to learn why. */
  void checkLibrary() {
    String file = lilv.text(lilv.pointer("plugin_get_library_uri", plugin));
    Path library = Path.of(Arena.text(lilv.pointer("file_uri_parse", file, null)));
    new Binary(new Address(Address.Format.LV2, uri, ""), library).required("lv2_descriptor");
  }

  private Lv2Plugin checked() {
    Features features = new Features(new Arena(), Description.USUAL_RATE);
    for (String feature : values(Lilv.LV2 + "requiredFeature")) {
      if (!features.offers(feature)) {
        throw new IllegalArgumentException(
            "the plug-in needs " + feature + ", which this host lacks");
      }
    }
    for (Port port : ports) {
      if (port.type() == Port.Type.UNKNOWN) {
        throw new IllegalArgumentException(
            "the port '" + port.parameter().symbol() + "' is of a type that this host lacks");
      }
    }
    return this;
  }

  private Map<String, String> presets() {
    Map<String, String> names = new TreeMap<>();
    Pointer related =
        lilv.pointer("plugin_get_related", plugin, lilv.uri(Lilv.EXT + "presets#Preset"));
    for (Pointer preset : lilv.items("nodes", related)) {
      Supplier<String> label =
          () ->
              lilv.text(
                  lilv.pointer(
                      "world_get", lilv.world, preset, lilv.uri(Lilv.RDFS + "label"), null));
      // A preset's own file may be large, so it is read only if the manifest gives no name.
      if (label.get().isEmpty()) {
        lilv.call("world_load_resource", lilv.world, preset);
      }
      names.put(lilv.text(preset), label.get());
    }
    return names;
  }

  private List<String> values(String property) {
    return nodes(property).stream().map(lilv::text).toList();
  }

  private List<Pointer> nodes(String property) {
    return lilv.items("nodes", lilv.pointer("plugin_get_value", plugin, lilv.uri(property)));
  }

  private static String uri(Lilv lilv, Pointer plugin) {
    return lilv.text(lilv.pointer("plugin_get_uri", plugin));
  }
}
