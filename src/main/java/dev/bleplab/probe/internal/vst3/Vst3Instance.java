package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Buses;
import dev.bleplab.probe.internal.plugin.HostFunction;
import dev.bleplab.probe.internal.plugin.Instance;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.result.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A running VST3 plug-in. */
final class Vst3Instance implements Instance {
  // The slots of IAudioProcessor.
  private static final int SET_BUS_ARRANGEMENTS = 3;
  private static final int GET_BUS_ARRANGEMENT = 4;
  private static final int SETUP_PROCESSING = 7;
  private static final int SET_PROCESSING = 8;
  private static final int PROCESS = 9;

  /** Some plug-ins oversample more when rendering offline. This is the mode that a player hears. */
  private static final int REAL_TIME = 0;

  private static final int FLOATS = 0;
  private static final int EVENT_BYTES = 48;
  private static final short NOTE_ON = 0;

  // The byte offsets in ProcessContext, and its flags for a known tempo and time signature.
  private static final int CONTEXT_RATE = 8;
  private static final int CONTEXT_TEMPO = 72;
  private static final int CONTEXT_SIGNATURE = 80;
  private static final int CONTEXT_BYTES = 112;
  private static final int TEMPO_AND_SIGNATURE = (1 << 10) | (1 << 13);

  private final Component component;
  private final Com processor;
  private final Arena arena;
  private final Job job;

  // What the next block is sent: an IParamValueQueue for each change, and an Event for each note.
  private final List<Pointer> changes = new ArrayList<>();
  private final List<Pointer> events = new ArrayList<>();

  private Pointer data;
  private boolean hasNewValues;

  Vst3Instance(Component component, Job job) {
    this.component = component;
    this.job = job;
    processor = component.processor;
    arena = component.arena;
    if (!job.preset().isEmpty()) {
      component.loadPreset(job);
    }
    job.values()
        .forEach(
            (id, value) ->
                changes.add(queue(id, component.controller.orElseThrow().set(id, value))));
  }

  @Override
  public Optional<Buses> activate() {
    // Some plug-ins set up their buses only when the host proposes an arrangement.
    long[] ins = arrangements(Component.INPUT);
    long[] outs = arrangements(Component.OUTPUT);
    processor.call(SET_BUS_ARRANGEMENTS, ins, ins.length, outs, outs.length);
    component.activateBuses();
    Pointer setup = arena.struct(REAL_TIME, FLOATS, BLOCK, (double) job.rate());
    if (!processor.accepts(SETUP_PROCESSING, setup) || !component.setActive(true)) {
      return Optional.empty();
    }
    processor.call(SET_PROCESSING, 1);
    Buses buses =
        Buses.of(
            arena,
            component.channelCounts(Component.INPUT),
            component.channelCounts(Component.OUTPUT));
    data =
        arena.struct(
            REAL_TIME,
            FLOATS,
            BLOCK,
            buses.inputs().size(),
            buses.outputs().size(),
            buffers(buses.inputs()),
            buffers(buses.outputs()),
            changeList(changes),
            changeList(List.of()),
            eventList(events),
            eventList(List.of()),
            context());
    return Optional.of(buses);
  }

  @Override
  public void process(boolean noteOn) throws Fault {
    hasNewValues = !changes.isEmpty();
    if (noteOn) {
      queueNote();
    }
    int result = processor.call(PROCESS, data);
    // Plug-ins answer "false" for a block that they had no reason to fill.
    if (result != Com.OK && result != Com.FALSE) {
      throw new Fault(
          Fault.Kind.REPORTED_ERROR, "it returned code " + result + " while processing");
    }
    changes.clear();
    events.clear();
  }

  /**
   * Values reach a processor only with a block, and one such as oversampling may be read only on
   * activation. So the block that brings them is followed by a restart, asked for or not.
   */
  @Override
  public boolean takeRestartRequest() {
    boolean asked = component.controller.map(c -> c.wantsRestart.getAndSet(false)).orElse(false);
    boolean needed = asked || hasNewValues;
    hasNewValues = false;
    return needed;
  }

  @Override
  public void deactivate() {
    processor.call(SET_PROCESSING, 0);
    component.setActive(false);
  }

  @Override
  public void close() {
    component.close();
  }

  /** The wheel is preferred, as many plug-ins ignore a note's own tuning. */
  private void queueNote() {
    OptionalInt wheel =
        component
            .controller
            .map(c -> c.mapped(0, Controller.PITCH_BEND))
            .orElse(OptionalInt.empty());
    if (wheel.isPresent() && job.wheel() != Job.WHEEL_CENTRE) {
      changes.add(queue(wheel.getAsInt(), job.wheel() / (2.0 * Job.WHEEL_CENTRE)));
    }
    float cents = wheel.isPresent() ? 0 : (float) job.bendCents();
    short none = 0;
    // The bus, offset, beat, flags, type and padding; then the channel, key, tuning, velocity,
    // length and note id.
    events.add(
        arena.struct(
            0,
            0,
            0.0,
            none,
            NOTE_ON,
            0,
            none,
            (short) job.key(),
            cents,
            job.velocity() / 127f,
            0,
            -1));
  }

  private long[] arrangements(int direction) {
    return IntStream.range(0, component.channelCounts(direction).size())
        .mapToLong(
            bus -> {
              long[] speakers = {0};
              processor.call(GET_BUS_ARRANGEMENT, direction, bus, speakers);
              return speakers[0];
            })
        .toArray();
  }

  /** An array of AudioBusBuffers, with no channel marked as silent. */
  private Pointer buffers(List<List<Pointer>> buses) {
    return arena.struct(
        buses.stream()
            .flatMap(bus -> Stream.<Object>of(bus.size(), 0L, arena.array(bus)))
            .toArray());
  }

  /** An IParamValueQueue with one point, at the start of the block. */
  private Pointer queue(int id, double value) {
    HostFunction getPoint =
        call -> {
          call.pointer(2).setInt(0, 0);
          call.pointer(3).setDouble(0, value);
          return Com.OK;
        };
    HostFunction count = HostFunction.returning(1);
    HostFunction addPoint = HostFunction.returning(Com.OK);
    return Com.offer(arena, Iid.VALUE_QUEUE, HostFunction.returning(id), count, getPoint, addPoint);
  }

  /** An IParameterChanges. What a plug-in adds, such as a meter's reading, is dropped. */
  private Pointer changeList(List<Pointer> queues) {
    HostFunction count = call -> queues.size();
    HostFunction get = call -> call.int32(1) < queues.size() ? queues.get(call.int32(1)) : null;
    return Com.offer(arena, Iid.PARAMETER_CHANGES, count, get, HostFunction.returning(queue(0, 0)));
  }

  /** An IEventList. What a plug-in adds is dropped. */
  private Pointer eventList(List<Pointer> list) {
    HostFunction count = call -> list.size();
    HostFunction get =
        call -> {
          if (call.int32(1) >= list.size()) {
            return Com.FALSE;
          }
          call.pointer(2)
              .write(0, list.get(call.int32(1)).getByteArray(0, EVENT_BYTES), 0, EVENT_BYTES);
          return Com.OK;
        };
    return Com.offer(arena, Iid.EVENT_LIST, count, get, HostFunction.returning(Com.OK));
  }

  /** A transport that is stopped, at 120 beats a minute in 4/4. */
  private Pointer context() {
    Pointer context = arena.bytes(CONTEXT_BYTES);
    context.setInt(0, TEMPO_AND_SIGNATURE);
    context.setDouble(CONTEXT_RATE, job.rate());
    context.setDouble(CONTEXT_TEMPO, 120);
    context.write(CONTEXT_SIGNATURE, new int[] {4, 4}, 0, 2);
    return context;
  }
}
