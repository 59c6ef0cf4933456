package dev.bleplab.probe.internal.clap;

import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Binary;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.plugin.Loaded;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One plug-in of a CLAP file, of version 1 of the interface. */
public final class ClapPlugin implements Loaded {
  // The word offsets in clap_plugin_entry and of clap_plugin_factory.
  private static final int INIT = 2;
  private static final int GET_FACTORY = 4;
  private static final int COUNT = 0;
  private static final int DESCRIPTOR = 1;
  private static final int CREATE = 2;

  // The word offsets in clap_plugin_descriptor.
  private static final int ID = 2;
  private static final int NAME = 3;
  private static final int VERSION = 8;
  private static final int FEATURES = 10;

  private final Address address;
  private final Binary binary;
  private final Pointer factory;
  private final Pointer descriptor;

  /** Loads a file. */
  public ClapPlugin(Address address) {
    this.address = address;
    binary = new Binary(address, Binary.within(address));
    factory = factory();
    Map<String, Pointer> all = new LinkedHashMap<>();
    for (int i = 0; i < Arena.integer(factory, COUNT, factory); i++) {
      Pointer each = Arena.pointer(factory, DESCRIPTOR, factory, i);
      all.put(Arena.text(Arena.member(each, ID)), each);
    }
    descriptor = address.choose(all);
  }

  private Pointer factory() {
    Pointer entry = binary.required("clap_entry");
    if (entry.getInt(0) != 1) {
      throw new IllegalArgumentException(
          address.location() + " is for version " + entry.getInt(0) + " of CLAP, not 1");
    }
    return Optional.of(entry)
        .filter(found -> Arena.test(found, INIT, address.location()))
        .map(found -> Arena.pointer(found, GET_FACTORY, "clap.plugin-factory"))
        .orElseThrow(address::wouldNotStart);
  }

  @Override
  public Description describe() {
    try (ClapHandle plugin = handle()) {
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
  public Instance create(Job job) {
    return new ClapInstance(handle(), job);
  }

  private ClapHandle handle() {
    return new ClapHandle(
        address,
        host -> Arena.pointer(factory, CREATE, factory, host, Arena.member(descriptor, ID)));
  }
}
