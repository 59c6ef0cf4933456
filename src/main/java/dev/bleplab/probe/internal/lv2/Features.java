package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** What the host offers one instance: URIDs, options, and a worker that runs between blocks. */
public final class Features {
  private static final List<String> WITH_DATA =
      List.of("urid#map", "urid#unmap", "options#options", "worker#schedule");

  /** Promises that the host keeps, and that need no data. */
  private static final List<String> PROMISES =
      List.of(
          Lilv.EXT + "buf-size#boundedBlockLength",
          Lilv.EXT + "buf-size#fixedBlockLength",
          Lilv.EXT + "buf-size#powerOf2BlockLength",
          Lilv.EXT + "state#loadDefaultState",
          Lilv.LV2 + "isLive",
          Lilv.LV2 + "inPlaceBroken",
          Lilv.LV2 + "hardRTCapable");

  // The words of LV2_Worker_Interface.
  private static final int WORK = 0;
  private static final int WORK_RESPONSE = 1;
  private static final int END_RUN = 2;

  final Pointer map;
  final Pointer all;
  private final Arena arena;
  private final List<String> uris = new ArrayList<>();
  private final Queue<byte[]> work = new ConcurrentLinkedQueue<>();
  private final Queue<byte[]> responses = new ConcurrentLinkedQueue<>();
  private final Post respond = (handle, size, data) -> post(responses, size, data);

  /** The C type of {@code map}. */
  public interface MapUri extends Callback {
    int invoke(Pointer handle, String uri);
  }

  /** The C type of {@code unmap}. */
  public interface UnmapUri extends Callback {
    Pointer invoke(Pointer handle, int urid);
  }

  /** The C type of {@code schedule_work} and of {@code respond}. */
  public interface Post extends Callback {
    int invoke(Pointer handle, int size, Pointer data);
  }

  Features(Arena arena, int rate) {
    this.arena = arena;
    map = arena.struct(null, (MapUri) (handle, uri) -> urid(uri));
    List<Pointer> data =
        List.of(
            map,
            arena.struct(null, (UnmapUri) (handle, urid) -> uri(urid)),
            options(rate),
            arena.struct(null, (Post) (handle, size, bytes) -> post(work, size, bytes)));
    List<Pointer> features = new ArrayList<>();
    for (int i = 0; i < data.size(); i++) {
      features.add(arena.struct(Lilv.EXT + WITH_DATA.get(i), data.get(i)));
    }
    PROMISES.forEach(promise -> features.add(arena.struct(promise, null)));
    all = arena.array(features);
  }

  static boolean offers(String uri) {
    return PROMISES.contains(uri)
        || WITH_DATA.stream().anyMatch(name -> uri.equals(Lilv.EXT + name));
  }

  synchronized int urid(String uri) {
    if (!uris.contains(uri)) {
      uris.add(uri);
    }
    return uris.indexOf(uri) + 1;
  }

  /** Does the work that the last block asked for, at once, so that every run is the same. */
  void serve(Pointer worker, Pointer handle) {
    for (byte[] item = work.poll(); item != null; item = work.poll()) {
      Arena.call(worker, WORK, handle, respond, handle, item.length, item);
    }
    for (byte[] item = responses.poll(); item != null; item = responses.poll()) {
      if (Arena.member(worker, WORK_RESPONSE) != null) {
        Arena.call(worker, WORK_RESPONSE, handle, item.length, item);
      }
    }
    if (Arena.member(worker, END_RUN) != null) {
      Arena.call(worker, END_RUN, handle);
    }
  }

  private synchronized Pointer uri(int urid) {
    return urid < 1 || urid > uris.size() ? null : arena.string(uris.get(urid - 1));
  }

  private static int post(Queue<byte[]> queue, int size, Pointer data) {
    queue.add(data == null ? new byte[0] : data.getByteArray(0, size));
    return 0;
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
        0,
        0,
        urid(Lilv.EXT + key),
        Integer.BYTES,
        urid(Lilv.EXT + "atom#" + type),
        arena.struct(value));
  }
}
