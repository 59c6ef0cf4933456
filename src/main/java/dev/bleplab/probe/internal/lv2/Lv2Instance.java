package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A running LV2 plug-in. Lilv's calls on one are inline, so they go through its descriptor. */
public final class Lv2Instance implements Instance {
  // The words of LV2_Descriptor.
  private static final int CONNECT_PORT = 2;
  private static final int ACTIVATE = 3;
  private static final int RUN = 4;
  private static final int DEACTIVATE = 5;
  private static final int EXTENSION_DATA = 7;

  /** The sizes of an atom's header, and of a sequence's own header after it. */
  private static final int HEADER = 8;

  /** A time, an atom's header, and three bytes of MIDI padded to eight. */
  private static final int MIDI_EVENT = 24;

  private final Arena arena = new Arena();
  private final Lilv lilv;
  private final List<Port> ports;
  private final List<Pointer> buffers = new ArrayList<>();
  private final Job job;
  private final Features features;
  private final Pointer instance;
  private final Pointer descriptor;
  private final Pointer handle;
  private final Pointer worker;

  /** The C type of LilvSetPortValueFunc. */
  public interface SetPort extends Callback {
    void invoke(String symbol, Pointer user, Pointer value, int size, int type);
  }

  Lv2Instance(Lv2Plugin source, Job job) {
    this.job = job;
    lilv = source.lilv;
    ports = source.ports;
    features = new Features(arena, job.rate());
    instance = lilv.pointer("plugin_instantiate", source.plugin, (double) job.rate(), features.all);
    if (instance == null) {
      throw new IllegalArgumentException("the plug-in would not start at " + job.rate() + " Hz");
    }
    descriptor = Arena.member(instance, 0);
    handle = Arena.member(instance, 1);
    worker =
        Arena.member(descriptor, EXTENSION_DATA) == null
            ? null
            : Arena.pointer(descriptor, EXTENSION_DATA, Lilv.EXT + "worker#interface");
    ports.forEach(this::connect);
    Pointer uri = lilv.pointer("plugin_get_uri", source.plugin);
    if (lilv.test("world_ask", lilv.world, uri, lilv.uri(Lilv.EXT + "state#state"), null)) {
      restore(lilv.pointer("state_new_from_world", lilv.world, features.map, uri));
    }
    if (!job.preset().isEmpty()) {
      restore(preset(job.preset()));
    }
    job.values().forEach(this::set);
    callIfPresent(ACTIVATE);
  }

  @Override
  public List<Pointer> inputs() {
    return audio(true);
  }

  @Override
  public List<Pointer> outputs() {
    return audio(false);
  }

  @Override
  public void process(boolean strike) {
    boolean unsent = strike;
    for (Port port : ports) {
      Pointer buffer = buffers.get(port.parameter().id());
      if (port.is(Port.Type.EVENTS, true)) {
        writeSequence(buffer, unsent && port.takesMidi() ? job.midi() : List.of());
        unsent &= !port.takesMidi();
      } else if (port.is(Port.Type.EVENTS, false)) {
        buffer.setInt(0, port.bytes());
        buffer.setInt(Integer.BYTES, features.urid(Lilv.EXT + "atom#Chunk"));
      }
    }
    Arena.call(descriptor, RUN, handle, BLOCK);
    if (worker != null) {
      features.serve(worker, handle);
    }
  }

  @Override
  public void close() {
    callIfPresent(DEACTIVATE);
    lilv.call("instance_free", instance);
    arena.release();
  }

  private void connect(Port port) {
    int index = port.parameter().id();
    buffers.add(
        port.type() == Port.Type.EVENTS
            ? arena.bytes(HEADER + (long) port.bytes())
            : arena.block());
    Pointer buffer = port.type() == Port.Type.OPTIONAL ? null : buffers.get(index);
    Arena.call(descriptor, CONNECT_PORT, handle, index, buffer);
    if (port.isParameter()) {
      set(index, port.parameter().at(job.rate()).usual());
    }
  }

  /** A whole block is filled, which serves a control and a CV port alike. */
  private void set(int index, double value) {
    float[] block = new float[BLOCK];
    Arrays.fill(block, (float) value);
    buffers.get(index).write(0, block, 0, BLOCK);
  }

  private Pointer preset(String uriOrFile) {
    if (new File(uriOrFile).isFile()) {
      return lilv.pointer("state_new_from_file", lilv.world, features.map, null, uriOrFile);
    }
    lilv.call("world_load_resource", lilv.world, lilv.uri(uriOrFile));
    return lilv.pointer("state_new_from_world", lilv.world, features.map, lilv.uri(uriOrFile));
  }

  private void restore(Pointer state) {
    if (state == null) {
      throw new IllegalArgumentException("lilv cannot read the preset " + job.preset());
    }
    String owner = lilv.text(lilv.pointer("state_get_plugin_uri", state));
    if (new File(job.preset()).isFile() && !owner.equals(Arena.text(Arena.member(descriptor, 0)))) {
      throw new IllegalArgumentException(job.preset() + " is not a preset of this plug-in");
    }
    SetPort setPort =
        (symbol, user, value, size, type) ->
            ports.stream()
                .filter(port -> port.isParameter() && port.parameter().symbol().equals(symbol))
                .forEach(port -> set(port.parameter().id(), number(value, type)));
    lilv.call("state_restore", state, instance, setPort, null, 0, features.all);
    lilv.call("state_free", state);
  }

  private double number(Pointer value, int type) {
    if (type == features.urid(Lilv.EXT + "atom#Float")) {
      return value.getFloat(0);
    }
    if (type == features.urid(Lilv.EXT + "atom#Double")) {
      return value.getDouble(0);
    }
    return type == features.urid(Lilv.EXT + "atom#Long")
        ? (double) value.getLong(0)
        : value.getInt(0);
  }

  /** Every event is at frame 0, and the buffer's other bytes are zero already. */
  private void writeSequence(Pointer buffer, List<byte[]> messages) {
    buffer.setInt(0, HEADER + MIDI_EVENT * messages.size());
    buffer.setInt(Integer.BYTES, features.urid(Lilv.EXT + "atom#Sequence"));
    for (int i = 0; i < messages.size(); i++) {
      Pointer atom = buffer.share(2L * HEADER + (long) MIDI_EVENT * i + Long.BYTES);
      atom.setInt(0, messages.get(i).length);
      atom.setInt(Integer.BYTES, features.urid(Lilv.EXT + "midi#MidiEvent"));
      atom.write(HEADER, messages.get(i), 0, messages.get(i).length);
    }
  }

  private List<Pointer> audio(boolean input) {
    return ports.stream()
        .filter(port -> port.is(Port.Type.AUDIO, input))
        .map(port -> buffers.get(port.parameter().id()))
        .toList();
  }

  private void callIfPresent(int word) {
    if (Arena.member(descriptor, word) != null) {
      Arena.call(descriptor, word, handle);
    }
  }
}
