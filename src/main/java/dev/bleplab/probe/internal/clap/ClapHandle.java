package dev.bleplab.probe.internal.clap;

import com.sun.jna.Pointer;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Parameter;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.HostFunction;
import dev.bleplab.probe.internal.plugin.Job;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/** A CLAP plug-in that has been created, with what its extensions say and do. */
final class ClapHandle implements AutoCloseable {
  // The word offsets in clap_plugin.
  static final int ACTIVATE = 4;
  static final int DEACTIVATE = 5;
  static final int START_PROCESSING = 6;
  static final int STOP_PROCESSING = 7;
  static final int PROCESS = 9;
  private static final int INIT = 2;
  private static final int DESTROY = 3;
  private static final int GET_EXTENSION = 10;
  private static final int ON_MAIN_THREAD = 11;

  // The word offsets in the extensions that list things, and of those that load.
  private static final int COUNT = 0;
  private static final int GET = 1;
  private static final int VALUE_TO_TEXT = 3;
  private static final int FLUSH = 5;
  private static final int FROM_LOCATION = 0;
  private static final int LOAD_STATE = 1;

  // The byte offsets in clap_audio_port_info, clap_note_port_info and clap_param_info.
  private static final int CHANNEL_COUNT = 264;
  private static final int DIALECTS = 4;
  private static final int FLAGS = 4;
  private static final int COOKIE = 8;
  private static final int NAME = 16;
  private static final int MINIMUM = 1296;
  private static final int INFO_BYTES = 1320;

  private static final int STEPPED = 1;
  private static final int READ_ONLY = 8;

  /** Extensions that only tell the host of a change. Plug-ins call them without checking. */
  private static final List<String> NOTIFICATIONS =
      List.of("clap.latency", "clap.params", "clap.state");

  final Arena arena = new Arena();
  final Pointer plugin;
  final AtomicBoolean wantsRestart = new AtomicBoolean();
  private final AtomicBoolean wantsCallback = new AtomicBoolean();

  ClapHandle(Address address, UnaryOperator<Pointer> create) {
    HostFunction none = HostFunction.returning(null);
    HostFunction restart = setting(wantsRestart);
    HostFunction callBack = setting(wantsCallback);
    Pointer ignored = arena.struct(none, none, none);
    HostFunction extension = call -> NOTIFICATIONS.contains(call.text(1)) ? ignored : null;
    // A clap_host of version 1.2.0, which is always processing.
    plugin =
        create.apply(
            arena.struct(
                1, 2, 0, null, "bleplab", "", "", "1", extension, restart, none, callBack));
    if (plugin == null || !Arena.test(plugin, INIT, plugin)) {
      throw address.wouldNotStart();
    }
  }

  /** Returns the number of channels of each audio port, the main one first. */
  List<Integer> channelCounts(boolean input) {
    return ports("clap.audio-ports", input).stream()
        .map(info -> info.getInt(CHANNEL_COUNT))
        .toList();
  }

  /** Returns the kinds of note event that the first note input takes, as bits; 0 if it has none. */
  int noteDialects() {
    return ports("clap.note-ports", true).stream()
        .mapToInt(info -> info.getInt(DIALECTS))
        .findFirst()
        .orElse(0);
  }

  List<Parameter> parameters() {
    return parameterInfos().stream()
        .filter(info -> (info.getInt(FLAGS) & READ_ONLY) == 0)
        .map(this::parameter)
        .toList();
  }

  /** Returns what the plug-in wants back with each change of a parameter, by its id. */
  Map<Integer, Pointer> cookies() {
    Map<Integer, Pointer> cookies = new HashMap<>();
    parameterInfos().forEach(info -> cookies.put(info.getInt(0), info.getPointer(COOKIE)));
    return cookies;
  }

  /** Delivers changes of parameters to a plug-in that is not processing. */
  void flush(Pointer events, Pointer replies) {
    Arena.callIfPresent(extension("clap.params"), FLUSH, plugin, events, replies);
  }

  /** Loads one of the plug-in's own preset files, or else a saved state. */
  void loadPreset(Job job) {
    // The last draft of the extension is the same but for its name.
    for (String id : List.of("clap.preset-load/2", "clap.preset-load.draft/2")) {
      Pointer presets = extension(id);
      if (presets != null && Arena.test(presets, FROM_LOCATION, plugin, 0, job.preset(), null)) {
        return;
      }
    }
    Pointer state = extension("clap.state");
    ByteBuffer bytes = job.presetBytes();
    HostFunction read = call -> Arena.transfer(bytes, call.pointer(1), call.int64(2));
    if (state == null || !Arena.test(state, LOAD_STATE, plugin, arena.struct(null, read))) {
      throw new IllegalArgumentException(
          "the plug-in would not load " + job.preset() + " as a preset or a state");
    }
  }

  /** One thread does everything, so the main thread's turn comes between blocks. */
  void serve() {
    if (wantsCallback.getAndSet(false)) {
      call(ON_MAIN_THREAD);
    }
  }

  void call(int word) {
    Arena.call(plugin, word, plugin);
  }

  @Override
  public void close() {
    call(DESTROY);
    arena.release();
  }

  private Parameter parameter(Pointer info) {
    int id = info.getInt(0);
    double[] range = info.getDoubleArray(MINIMUM, 3);
    boolean stepped = (info.getInt(FLAGS) & STEPPED) != 0;
    return Parameter.numbered(
        id,
        Arena.text(info.share(NAME)),
        new Bounds(range[0], range[1], stepped),
        range[2],
        Parameter.choices(
            stepped ? (int) (range[1] - range[0]) : 0,
            step -> range[0] + step,
            step -> text(id, range[0] + step)));
  }

  private String text(int id, double value) {
    Pointer text = arena.bytes(INFO_BYTES);
    return Arena.test(extension("clap.params"), VALUE_TO_TEXT, plugin, id, value, text, INFO_BYTES)
        ? Arena.text(text)
        : "";
  }

  private static HostFunction setting(AtomicBoolean flag) {
    return call -> {
      flag.set(true);
      return null;
    };
  }

  private List<Pointer> parameterInfos() {
    Pointer list = extension("clap.params");
    return infos(
        list == null ? 0 : Arena.integer(list, COUNT, plugin),
        (index, info) -> Arena.test(list, GET, plugin, index, info));
  }

  private List<Pointer> ports(String id, boolean input) {
    Pointer list = extension(id);
    int side = input ? 1 : 0;
    return infos(
        list == null ? 0 : Arena.integer(list, COUNT, plugin, side),
        (index, info) -> Arena.test(list, GET, plugin, index, side, info));
  }

  private List<Pointer> infos(int count, BiPredicate<Integer, Pointer> fill) {
    List<Pointer> infos = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      Pointer info = arena.bytes(INFO_BYTES);
      if (fill.test(index, info)) {
        infos.add(info);
      }
    }
    return infos;
  }

  private Pointer extension(String id) {
    return Arena.pointer(plugin, GET_EXTENSION, plugin, id);
  }
}
