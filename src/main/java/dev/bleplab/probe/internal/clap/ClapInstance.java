package dev.bleplab.probe.internal.clap;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A running CLAP plug-in. */
public final class ClapInstance implements Instance {
  // The types of event, each with the size of its struct.
  private static final Kind NOTE_ON = new Kind(0, 40);
  private static final Kind NOTE_EXPRESSION = new Kind(4, 40);
  private static final Kind PARAM_VALUE = new Kind(5, 56);
  private static final Kind MIDI = new Kind(10, 24);

  private static final int TUNING = 2;
  private static final int MIDI_DIALECT = 2;
  private static final int PROCESS_ERROR = 0;
  private static final short FIRST = 0;
  private static final short ANY = -1;

  private final ClapHandle handle;
  private final Arena arena;
  private final List<List<Pointer>> inputs;
  private final List<List<Pointer>> outputs;
  private final List<Pointer> note;
  private final Pointer process;
  private final List<Pointer> events = new ArrayList<>();

  private record Kind(int type, int bytes) {}

  /** The C type of an event list's {@code size}. */
  public interface Size extends Callback {
    int invoke(Pointer list);
  }

  /** The C type of an event list's {@code get}. */
  public interface Get extends Callback {
    Pointer invoke(Pointer list, int index);
  }

  /** The C type of an event list's {@code try_push}. */
  public interface Push extends Callback {
    byte invoke(Pointer list, Pointer event);
  }

  ClapInstance(ClapHandle handle, Job job) {
    this.handle = handle;
    arena = handle.arena;
    if (!job.preset().isEmpty()) {
      handle.load(job.preset());
    }
    job.values()
        .forEach(
            (id, value) ->
                events.add(event(PARAM_VALUE, id, handle.cookie(id), -1, ANY, ANY, ANY, value)));
    note = note(job);
    inputs = blocks(true);
    outputs = blocks(false);
    process =
        arena.struct(
            0L,
            BLOCK,
            null,
            buffers(inputs),
            buffers(outputs),
            inputs.size(),
            outputs.size(),
            arena.struct(
                null, (Size) list -> events.size(), (Get) (list, index) -> events.get(index)),
            arena.struct(null, (Push) (list, event) -> 1));
    Pointer plugin = handle.plugin;
    if (!Arena.test(plugin, ClapHandle.ACTIVATE, plugin, (double) job.rate(), 1, BLOCK)
        || !Arena.test(plugin, ClapHandle.START_PROCESSING, plugin)) {
      throw new IllegalArgumentException("the plug-in would not start at " + job.rate() + " Hz");
    }
  }

  @Override
  public List<Pointer> inputs() {
    return inputs.isEmpty() ? List.of() : inputs.get(0);
  }

  @Override
  public List<Pointer> outputs() {
    return outputs.stream().flatMap(List::stream).toList();
  }

  @Override
  public void process(boolean strike) {
    if (strike) {
      events.addAll(note);
    }
    if (Arena.integer(handle.plugin, ClapHandle.PROCESS, handle.plugin, process) == PROCESS_ERROR) {
      throw new IllegalStateException("the plug-in reported an error while processing");
    }
    events.clear();
    process.setLong(0, process.getLong(0) + BLOCK);
    handle.serve();
  }

  @Override
  public void close() {
    handle.call(ClapHandle.STOP_PROCESSING);
    handle.call(ClapHandle.DEACTIVATE);
    handle.close();
  }

  /** MIDI is preferred, as it is what LV2 instruments and a DAW's stimulus get. */
  private List<Pointer> note(Job job) {
    if ((handle.noteDialects() & MIDI_DIALECT) != 0) {
      return job.midi().stream().map(m -> event(MIDI, FIRST, m[0], m[1], m[2])).toList();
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

  private List<List<Pointer>> blocks(boolean input) {
    return handle.channelCounts(input).stream()
        .map(count -> Stream.generate(arena::block).limit(count).toList())
        .toList();
  }

  /** An array of clap_audio_buffer, with 32-bit samples only. */
  private Pointer buffers(List<List<Pointer>> ports) {
    return arena.struct(
        ports.stream()
            .flatMap(port -> Stream.<Object>of(arena.array(port), null, port.size(), 0, 0L))
            .toArray());
  }
}
