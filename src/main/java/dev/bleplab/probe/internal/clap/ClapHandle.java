package dev.bleplab.probe.internal.clap;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Parameter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/** A CLAP plug-in that has been created, with what its extensions say and do. */
public final class ClapHandle implements AutoCloseable {
  // The words of clap_plugin.
  static final int ACTIVATE = 4;
  static final int DEACTIVATE = 5;
  static final int START_PROCESSING = 6;
  static final int STOP_PROCESSING = 7;
  static final int PROCESS = 9;
  private static final int INIT = 2;
  private static final int DESTROY = 3;
  private static final int GET_EXTENSION = 10;
  private static final int ON_MAIN_THREAD = 11;

  // The words of the extensions that list things, and of those that load.
  private static final int COUNT = 0;
  private static final int GET = 1;
  private static final int VALUE_TO_TEXT = 3;
  private static final int FROM_LOCATION = 0;
  private static final int LOAD_STATE = 1;

  // The bytes of clap_audio_port_info, clap_note_port_info and clap_param_info.
  private static final int CHANNEL_COUNT = 264;
  private static final int DIALECTS = 4;
  private static final int FLAGS = 4;
  private static final int COOKIE = 8;
  private static final int NAME = 16;
  private static final int MINIMUM = 1296;
  private static final int INFO_BYTES = 1320;

  private static final int STEPPED = 1;
  private static final int READ_ONLY = 8;
  private static final int MOST_CHOICES = 64;

  final Arena arena = new Arena();
  final Pointer plugin;
  private final AtomicBoolean wantsCallback = new AtomicBoolean();

  /** The C type of the host's {@code get_extension}. */
  public interface GetExtension extends Callback {
    Pointer invoke(Pointer host, String id);
  }

  /** The C type of the host's requests. */
  public interface HostRequest extends Callback {
    void invoke(Pointer host);
  }

  /** The C type of a stream's {@code read}. */
  public interface Read extends Callback {
    long invoke(Pointer stream, Pointer buffer, long size);
  }

  ClapHandle(String name, UnaryOperator<Pointer> create) {
    GetExtension none = (host, id) -> null;
    HostRequest ignore = host -> {};
    HostRequest callBack = host -> wantsCallback.set(true);
    // A clap_host of version 1.2.0, which offers no extension and never restarts.
    plugin =
        create.apply(
            arena.struct(1, 2, 0, null, "bleplab", "", "", "1", none, ignore, ignore, callBack));
    if (plugin == null || !Arena.test(plugin, INIT, plugin)) {
      throw new IllegalArgumentException(name + " would not start");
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

  /** Returns what the plug-in wants back with each change of a parameter. */
  Pointer cookie(int id) {
    return parameterInfos().stream()
        .filter(info -> info.getInt(0) == id)
        .findFirst()
        .orElseThrow()
        .getPointer(COOKIE);
  }

  /** Loads one of the plug-in's own preset files, or else a saved state. */
  void load(String file) {
    Pointer presets = extension("clap.preset-load/2");
    if (presets != null && Arena.test(presets, FROM_LOCATION, plugin, 0, file, null)) {
      return;
    }
    Pointer state = extension("clap.state");
    try {
      ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(Path.of(file)));
      Read read =
          (stream, buffer, size) -> {
            byte[] piece = new byte[(int) Math.min(size, bytes.remaining())];
            bytes.get(piece);
            buffer.write(0, piece, 0, piece.length);
            return piece.length;
          };
      if (state == null || !Arena.test(state, LOAD_STATE, plugin, arena.struct(null, read))) {
        throw new IllegalArgumentException(
            "the plug-in would not load " + file + " as a preset or a state");
      }
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the preset " + file, e);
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
    Map<String, Double> choices = new LinkedHashMap<>();
    if ((info.getInt(FLAGS) & STEPPED) != 0 && range[1] - range[0] < MOST_CHOICES) {
      Pointer text = arena.bytes(INFO_BYTES);
      for (int step = 0; step <= range[1] - range[0]; step++) {
        double value = range[0] + step;
        if (Arena.test(extension("clap.params"), VALUE_TO_TEXT, plugin, id, value, text, INFO_BYTES)
            && !Arena.text(text).matches("[-\\d. ]*")) {
          choices.put(Arena.text(text), value);
        }
      }
    }
    String name = Arena.text(info.share(NAME));
    return new Parameter(
        id, Integer.toUnsignedString(id), name, range[0], range[1], range[2], false, choices);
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
