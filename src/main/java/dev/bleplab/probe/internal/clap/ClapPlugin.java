package dev.bleplab.probe.internal.clap;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Description;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.plugin.Loaded;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** One plug-in of a CLAP file, of version 1 of the interface. */
public final class ClapPlugin implements Loaded {
  // The words of clap_plugin_entry and of clap_plugin_factory.
  private static final int INIT = 2;
  private static final int GET_FACTORY = 4;
  private static final int COUNT = 0;
  private static final int DESCRIPTOR = 1;
  private static final int CREATE = 2;

  // The words of clap_plugin_descriptor.
  private static final int ID = 2;
  private static final int NAME = 3;
  private static final int VERSION = 8;
  private static final int FEATURES = 10;

  /** JNA unloads a library that nothing refers to. */
  private final NativeLibrary library;

  private final Pointer factory;
  private final Pointer descriptor;

  /** Loads a file. The id may be empty if it holds only one plug-in. */
  public ClapPlugin(Path file, String id) {
    Pointer entry;
    try {
      library = NativeLibrary.getInstance(ClapFiles.library(file).toString());
      entry = library.getGlobalVariableAddress("clap_entry");
    } catch (UnsatisfiedLinkError e) {
      String cause = e.getMessage().lines().limit(2).collect(Collectors.joining(" "));
      throw new IllegalArgumentException(
          file + " is not a CLAP plug-in for this system: " + cause, e);
    }
    if (entry.getInt(0) != 1) {
      throw new IllegalArgumentException(
          file + " is for version " + entry.getInt(0) + " of CLAP, not 1");
    }
    factory =
        Arena.test(entry, INIT, file.toString())
            ? Arena.pointer(entry, GET_FACTORY, "clap.plugin-factory")
            : null;
    if (factory == null) {
      throw new IllegalArgumentException(file + " would not start");
    }
    descriptor = choose(file, id);
  }

  private Pointer choose(Path file, String id) {
    Map<String, Pointer> all = new LinkedHashMap<>();
    for (int i = 0; i < Arena.integer(factory, COUNT, factory); i++) {
      Pointer each = Arena.pointer(factory, DESCRIPTOR, factory, i);
      all.put(Arena.text(Arena.member(each, ID)), each);
    }
    if (id.isEmpty() && all.size() == 1) {
      return all.values().iterator().next();
    }
    if (!all.containsKey(id)) {
      throw new IllegalArgumentException(
          "choose one of the plug-ins in "
              + file
              + " by its id: "
              + String.join(", ", all.keySet()));
    }
    return all.get(id);
  }

  @Override
  public Description describe() {
    try (ClapHandle plugin = create()) {
      Pointer features = Arena.member(descriptor, FEATURES);
      boolean instrument =
          features != null && List.of(features.getStringArray(0)).contains("instrument");
      return new Description(
          Arena.text(Arena.member(descriptor, NAME)),
          Arena.text(Arena.member(descriptor, VERSION)),
          plugin.noteDialects() != 0,
          !instrument && !plugin.channelCounts(true).isEmpty(),
          plugin.parameters(),
          Map.of());
    }
  }

  @Override
  public Instance start(Job job) {
    return new ClapInstance(create(), job);
  }

  private ClapHandle create() {
    return new ClapHandle(
        library.getName(),
        host -> Arena.pointer(factory, CREATE, factory, host, Arena.member(descriptor, ID)));
  }
}
