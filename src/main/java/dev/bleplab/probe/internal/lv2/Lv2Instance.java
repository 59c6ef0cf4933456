package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Buses;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.result.Fault;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A running LV2 plug-in. Lilv's calls on one are inline, so they go through its descriptor. */
public final class Lv2Instance implements Instance {
  // The word offsets in LV2_Descriptor.
  private static final int CONNECT_PORT = 2;
  private static final int ACTIVATE = 3;
  private static final int RUN = 4;
  private static final int DEACTIVATE = 5;
  private static final int EXTENSION_DATA = 7;

  private final Arena arena = new Arena();
  private final Lv2Plugin source;
  private final Lilv lilv;
  private final Job job;
  private final Features features;
  private final Atoms atoms;
  private final List<Pointer> buffers = new ArrayList<>();

  /** The messages that set properties, until the first block has had them. */
  private final List<byte[]> messages = new ArrayList<>();

  private Pointer instance;
  private Pointer descriptor;
  private Pointer handle;
  private Pointer worker;

  /** The C type of LilvSetPortValueFunc. */
  public interface SetPort extends Callback {
    void invoke(String symbol, Pointer user, Pointer value, int size, int type);
  }

  Lv2Instance(Lv2Plugin source, Job job) {
    this.source = source;
    this.job = job;
    lilv = source.lilv;
    features = new Features(arena, job.rate());
    atoms = new Atoms(features);
  }

  /** LV2 gives a plug-in its rate as it is created, so everything waits until now. */
  @Override
  public Optional<Buses> activate() {
    instance = lilv.pointer("plugin_instantiate", source.plugin, (double) job.rate(), features.all);
    // An error that did not stop it starting is no failure. If it did, it is quoted from here.
    features.log.takeError().ifPresent(System.err::println);
    if (instance == null) {
      source.checkLibrary();
      return Optional.empty();
    }
    descriptor = Arena.member(instance, 0);
    handle = Arena.member(instance, 1);
    if (Arena.member(descriptor, EXTENSION_DATA) != null) {
      worker = Arena.pointer(descriptor, EXTENSION_DATA, Lilv.EXT + "worker#interface");
    }
    source.ports.forEach(this::connect);
    Pointer uri = lilv.pointer("plugin_get_uri", source.plugin);
    if (lilv.test("world_ask", lilv.world, uri, lilv.uri(Lilv.EXT + "state#state"), null)) {
      restore(lilv.pointer("state_new_from_world", lilv.world, features.map, uri));
    }
    if (!job.preset().isEmpty()) {
      restore(preset(job.preset()));
    }
    job.values().forEach(this::set);
    job.files()
        .forEach(
            (id, file) -> messages.add(atoms.set(source.property(id).uri(), atoms.path(file))));
    Arena.callIfPresent(descriptor, ACTIVATE, handle);
    return Optional.of(new Buses(List.of(audio(true)), List.of(audio(false))));
  }

  @Override
  public void process(boolean noteOn) throws Fault {
    for (Port port : source.ports) {
      if (port.type() == Port.Type.EVENTS) {
        byte[] atom =
            port.isInput() ? atoms.sequence(events(port, noteOn)) : atoms.room(port.bytes());
        buffers.get(port.parameter().id()).write(0, atom, 0, atom.length);
      }
    }
    messages.clear();
    Arena.call(descriptor, RUN, handle, BLOCK);
    if (worker != null) {
      features.serve(worker, handle);
    }
    Optional<String> error = features.log.takeError();
    if (error.isPresent()) {
      throw new Fault(Fault.Kind.REPORTED_ERROR, error.get());
    }
  }

  @Override
  public void deactivate() {
    Arena.callIfPresent(descriptor, DEACTIVATE, handle);
  }

  @Override
  public void close() {
    lilv.call("instance_free", instance);
    arena.release();
  }

  private List<byte[]> events(Port port, boolean noteOn) {
    if (noteOn && isFirst(port, Port::takesMidi)) {
      return job.midi().stream().map(atoms::midi).toList();
    }
    return !messages.isEmpty() && isFirst(port, Port::takesMessages) ? messages : List.of();
  }

  private boolean isFirst(Port port, Predicate<Port> kind) {
    return source.ports.stream().filter(kind).findFirst().equals(Optional.of(port));
  }

  private void connect(Port port) {
    int index = port.parameter().id();
    boolean events = port.type() == Port.Type.EVENTS;
    buffers.add(events ? arena.bytes(Atoms.HEADER + (long) port.bytes()) : arena.block());
    Pointer buffer = port.type() == Port.Type.OPTIONAL ? null : buffers.get(index);
    Arena.call(descriptor, CONNECT_PORT, handle, index, buffer);
    if (port.isParameter()) {
      set(index, port.parameter().at(job.rate()).usual());
    }
  }

  /** A port's whole block is filled, which serves a control and a CV port alike. */
  private void set(int id, double value) {
    if (id < source.ports.size()) {
      float[] block = new float[BLOCK];
      Arrays.fill(block, (float) value);
      buffers.get(id).write(0, block, 0, BLOCK);
    } else {
      Property property = source.property(id);
      messages.add(atoms.set(property.uri(), atoms.number(property.type(), value)));
    }
  }

  private Pointer preset(String uriOrFile) {
    if (!new File(uriOrFile).isFile()) {
      lilv.call("world_load_resource", lilv.world, lilv.uri(uriOrFile));
      return lilv.pointer("state_new_from_world", lilv.world, features.map, lilv.uri(uriOrFile));
    }
    Pointer state = lilv.pointer("state_new_from_file", lilv.world, features.map, null, uriOrFile);
    if (state != null
        && !lilv.text(lilv.pointer("state_get_plugin_uri", state)).equals(source.uri)) {
      throw new IllegalArgumentException(uriOrFile + " is not a preset of this plug-in");
    }
    return state;
  }

  private void restore(Pointer state) {
    if (state == null) {
      throw new IllegalArgumentException("lilv cannot read the preset " + job.preset());
    }
    SetPort setPort =
        (symbol, user, value, size, type) ->
            source.ports.stream()
                .filter(port -> port.isParameter() && port.parameter().symbol().equals(symbol))
                .forEach(port -> set(port.parameter().id(), atoms.number(value, type)));
    lilv.call("state_restore", state, instance, setPort, null, 0, features.all);
    lilv.call("state_free", state);
  }

  private List<Pointer> audio(boolean input) {
    return source.ports.stream()
        .filter(port -> port.is(Port.Type.AUDIO, input))
        .map(port -> buffers.get(port.parameter().id()))
        .toList();
  }
}
