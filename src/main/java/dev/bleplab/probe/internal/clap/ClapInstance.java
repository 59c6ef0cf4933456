package dev.bleplab.probe.internal.clap;

import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Buses;
import dev.bleplab.probe.internal.plugin.HostFunction;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.result.Fault;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A running CLAP plug-in. */
final class ClapInstance implements Instance {
  // The types of event, each with the size of its struct.
  private static final Kind NOTE_ON = new Kind(0, 40);
  private static final Kind NOTE_EXPRESSION = new Kind(4, 40);
  private static final Kind PARAM_VALUE = new Kind(5, 56);
  private static final Kind MIDI = new Kind(10, 24);

  private static final int TUNING = 2;
  private static final int CLAP_DIALECT = 1;
  private static final int MIDI_DIALECT = 2;
  private static final int MPE_DIALECT = 4;
  private static final int PROCESS_ERROR = 0;
  private static final short FIRST = 0;
  private static final short ANY = -1;

  private final ClapHandle handle;
  private final Arena arena;
  private final Job job;
  private final List<Pointer> events = new ArrayList<>();
  private final Pointer eventList;
  private final Pointer replies;
  private List<Pointer> note;
  private Pointer process;

  private record Kind(int type, int bytes) {}

  ClapInstance(ClapHandle handle, Job job) {
    this.handle = handle;
    this.job = job;
    arena = handle.arena;
    HostFunction size = call -> events.size();
    HostFunction get = call -> events.get(call.int32(1));
    eventList = arena.struct(null, size, get);
    replies = arena.struct(null, HostFunction.returning(1));
    if (!job.preset().isEmpty()) {
      handle.loadPreset(job);
    }
    if (!job.values().isEmpty()) {
      Map<Integer, Pointer> cookies = handle.cookies();
      job.values()
          .forEach(
              (id, value) ->
                  events.add(event(PARAM_VALUE, id, cookies.get(id), -1, ANY, ANY, ANY, value)));
      // Some values count only if set before activation, and some only in a block. Both are sent.
      handle.flush(eventList, replies);
    }
  }

  @Override
  public Optional<Buses> activate() {
    handle.serve();
    note = job.velocity() > 0 ? note() : List.of();
    Buses buses = Buses.of(arena, handle.channelCounts(true), handle.channelCounts(false));
    process =
        arena.struct(
            0L,
            BLOCK,
            null,
            buffers(buses.inputs()),
            buffers(buses.outputs()),
            buses.inputs().size(),
            buses.outputs().size(),
            eventList,
            replies);
    Pointer plugin = handle.plugin;
    if (!Arena.test(plugin, ClapHandle.ACTIVATE, plugin, (double) job.rate(), 1, BLOCK)) {
      return Optional.empty();
    }
    if (!Arena.test(plugin, ClapHandle.START_PROCESSING, plugin)) {
      handle.call(ClapHandle.DEACTIVATE);
      return Optional.empty();
    }
    return Optional.of(buses);
  }

  @Override
  public void process(boolean noteOn) throws Fault {
    if (noteOn) {
      events.addAll(note);
    }
    if (Arena.integer(handle.plugin, ClapHandle.PROCESS, handle.plugin, process) == PROCESS_ERROR) {
      throw new Fault(Fault.Kind.REPORTED_ERROR, "it returned an error while processing");
    }
    events.clear();
    process.setLong(0, process.getLong(0) + BLOCK);
    handle.serve();
  }

  @Override
  public boolean takeRestartRequest() {
    return handle.wantsRestart.getAndSet(false);
  }

  @Override
  public void deactivate() {
    handle.call(ClapHandle.STOP_PROCESSING);
    handle.call(ClapHandle.DEACTIVATE);
  }

  @Override
  public void close() {
    handle.close();
  }

  /** MIDI is preferred, as it is what LV2 instruments and a DAW's stimulus get. */
  private List<Pointer> note() {
    int dialects = handle.noteDialects();
    if ((dialects & MIDI_DIALECT) != 0
        || (dialects & (MPE_DIALECT | CLAP_DIALECT)) == MPE_DIALECT) {
      return job.midi().stream().map(m -> event(MIDI, FIRST, m[0], m[1], m[2])).toList();
    }
    if ((dialects & CLAP_DIALECT) == 0) {
      throw new IllegalArgumentException(
          "the plug-in takes notes only as MIDI 2, which this host lacks");
    }
    short key = (short) job.key();
    Pointer on = event(NOTE_ON, -1, FIRST, FIRST, key, job.velocity() / 127.0);
    Pointer tuning = event(NOTE_EXPRESSION, TUNING, -1, FIRST, FIRST, key, job.bendCents() / 100);
    return job.bendCents() == 0 ? List.of(on) : List.of(on, tuning);
  }

  /** The header holds the size, the time, the space of core events, the type and no flags. */
  private Pointer event(Kind kind, Object... body) {
    Stream<Object> header = Stream.of(kind.bytes(), 0, (short) 0, (short) kind.type(), 0);
    return arena.struct(Stream.concat(header, Arrays.stream(body)).toArray());
  }

  /** An array of clap_audio_buffer, with 32-bit samples only. */
  private Pointer buffers(List<List<Pointer>> ports) {
    return arena.struct(
        ports.stream()
            .flatMap(port -> Stream.<Object>of(arena.array(port), null, port.size(), 0, 0L))
            .toArray());
  }
}
