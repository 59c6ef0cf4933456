package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Binary;
import dev.bleplab.probe.internal.plugin.HostFunction;
import dev.bleplab.probe.internal.plugin.Instance;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the host offers one instance: URIDs, options, paths, a log and a worker. */
final class Features {
  /** Features that need no data. Blocks come faster than real time, so isLive is not one. */
  private static final List<String> WITHOUT_DATA =
      List.of(
          Lilv.EXT + "buf-size#boundedBlockLength",
          Lilv.EXT + "buf-size#fixedBlockLength",
          Lilv.EXT + "buf-size#powerOf2BlockLength",
          Lilv.EXT + "state#loadDefaultState",
          Lilv.LV2 + "inPlaceBroken",
          Lilv.LV2 + "hardRTCapable");

  // The word offsets in LV2_Worker_Interface.
  private static final int WORK = 0;
  private static final int WORK_RESPONSE = 1;
  private static final int END_RUN = 2;

  final Pointer map;
  final Pointer all;
  final Log log;
  private final Arena arena;
  private final Map<String, Pointer> offered = new LinkedHashMap<>();
  private final List<String> uris = new ArrayList<>();
  private final Map<String, Integer> urids = new HashMap<>();
  private final Queue<byte[]> work = new ConcurrentLinkedQueue<>();
  private final Queue<byte[]> responses = new ConcurrentLinkedQueue<>();
  private final Pointer respond;

  Features(Arena arena, int rate) {
    this.arena = arena;
    log = new Log(urid(Lilv.EXT + "log#Error"));
    respond = arena.function(post(responses));
    map = offer("urid#map", call -> urid(call.text(1)));
    offer("urid#unmap", call -> uri(call.int32(1)));
    offer("worker#schedule", post(work));
    offer("state#mapPath", call -> copyForC(call.text(1)), call -> pathToOpen(call.text(1)));
    offer("state#freePath", call -> Binary.libc("free").invokeInt(new Object[] {call.pointer(1)}));
    offered.put(Lilv.EXT + "log#log", log.feature(arena));
    offered.put(Lilv.EXT + "options#options", options(rate));
    WITHOUT_DATA.forEach(uri -> offered.put(uri, null));
    all =
        arena.array(
            offered.keySet().stream().map(uri -> arena.struct(uri, offered.get(uri))).toList());
  }

  boolean offers(String uri) {
    return offered.containsKey(uri);
  }

  synchronized int urid(String uri) {
    if (urids.putIfAbsent(uri, uris.size() + 1) == null) {
      uris.add(uri);
    }
    return urids.get(uri);
  }

  /** Does the work that the last block asked for, at once, so that every run is the same. */
  void serve(Pointer worker, Pointer handle) {
    for (byte[] item = work.poll(); item != null; item = work.poll()) {
      Arena.call(worker, WORK, handle, respond, handle, item.length, item);
    }
    for (byte[] item = responses.poll(); item != null; item = responses.poll()) {
      Arena.callIfPresent(worker, WORK_RESPONSE, handle, item.length, item);
    }
    Arena.callIfPresent(worker, END_RUN, handle);
  }

  /** Most features are a handle, which is null here, and then functions. */
  private Pointer offer(String name, HostFunction... functions) {
    Object[] fields = new Object[1 + functions.length];
    System.arraycopy(functions, 0, fields, 1, functions.length);
    offered.put(Lilv.EXT + name, arena.struct(fields));
    return offered.get(Lilv.EXT + name);
  }

  private synchronized Pointer uri(int urid) {
    return urid < 1 || urid > uris.size() ? null : arena.string(uris.get(urid - 1));
  }

  /** Lilv has made a preset's paths absolute. Not every plug-in says so if a file is missing. */
  private Pointer pathToOpen(String path) {
    if (!path.isEmpty() && !new File(path).exists()) {
      log.missing(path);
    }
    return copyForC(path);
  }

  /** The plug-in frees a path itself, so it must come from C's own heap. */
  private static Pointer copyForC(String path) {
    Pointer copy = Binary.libc("malloc").invokePointer(new Object[] {4L * path.length() + 1});
    copy.setString(0, path, "UTF-8");
    return copy;
  }

  private static HostFunction post(Queue<byte[]> queue) {
    return call -> {
      queue.add(
          call.pointer(2) == null ? new byte[0] : call.pointer(2).getByteArray(0, call.int32(1)));
      return 0;
    };
  }

  /** An array of LV2_Options_Option, which ends with one of zeros. */
  private Pointer options(int rate) {
    List<Object> fields = new ArrayList<>();
    for (String bound : List.of("min", "max", "nominal")) {
      fields.addAll(option("buf-size#" + bound + "BlockLength", "Int", Instance.BLOCK));
    }
    fields.addAll(option("buf-size#sequenceSize", "Int", Port.USUAL_BYTES));
    fields.addAll(option("parameters#sampleRate", "Float", (float) rate));
    fields.addAll(List.of(0L, 0L, 0L, 0L));
    return arena.struct(fields.toArray());
  }

  private List<Object> option(String key, String type, Object value) {
    return List.of(
        0, 0, urid(Lilv.EXT + key), Integer.BYTES, urid(Atoms.ATOM + type), arena.struct(value));
  }
}
