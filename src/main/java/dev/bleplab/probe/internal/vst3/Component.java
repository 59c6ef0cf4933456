package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Job;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A VST3 plug-in that has been created: its processor, joined to its controller if it has one. */
final class Component implements AutoCloseable {
  static final int INPUT = 0;
  static final int OUTPUT = 1;

  // The slots of IComponent. The first two are IEditController's too.
  private static final int INITIALIZE = 3;
  private static final int TERMINATE = 4;
  private static final int GET_CONTROLLER_CLASS_ID = 5;
  private static final int GET_BUS_COUNT = 7;
  private static final int GET_BUS_INFO = 8;
  private static final int ACTIVATE_BUS = 10;
  private static final int SET_ACTIVE = 11;
  private static final int SET_STATE = 12;

  // The slots of IConnectionPoint.
  private static final int CONNECT = 3;
  private static final int DISCONNECT = 4;

  // The kinds of bus, and the bytes of BusInfo.
  private static final int AUDIO = 0;
  private static final int EVENTS = 1;
  private static final int CHANNEL_COUNT = 8;
  private static final int BUS_BYTES = 276;

  final Arena arena = new Arena();
  final Com processor;
  final Optional<Controller> controller;
  private final Vst3Plugin plugin;
  private final Pointer host = HostApplication.create(arena);
  private final Com component;

  /** What closing must do, last first. */
  private final Deque<Runnable> undo = new ArrayDeque<>();

  Component(Vst3Plugin plugin) {
    this.plugin = plugin;
    component = start(plugin.classId(), Iid.COMPONENT).orElseThrow(plugin.address::wouldNotStart);
    processor = held(component.as(Iid.AUDIO_PROCESSOR)).orElseThrow(plugin.address::wouldNotStart);
    controller =
        held(component.as(Iid.EDIT_CONTROLLER))
            .or(this::separateController)
            .map(found -> new Controller(arena, found, held(found.as(Iid.MIDI_MAPPING))));
  }

  boolean takesNotes() {
    return component.call(GET_BUS_COUNT, EVENTS, INPUT) > 0;
  }

  /** Returns the number of channels of each audio bus in one direction. */
  List<Integer> channelCounts(int direction) {
    Pointer info = arena.bytes(BUS_BYTES);
    return IntStream.range(0, component.call(GET_BUS_COUNT, AUDIO, direction))
        .mapToObj(
            bus ->
                component.succeeds(GET_BUS_INFO, AUDIO, direction, bus, info)
                    ? info.getInt(CHANNEL_COUNT)
                    : 0)
        .toList();
  }

  /** Buses start switched off, whatever they say of their default. */
  void activateBuses() {
    for (int kind : List.of(AUDIO, EVENTS)) {
      for (int direction : List.of(INPUT, OUTPUT)) {
        for (int bus = 0; bus < component.call(GET_BUS_COUNT, kind, direction); bus++) {
          component.call(ACTIVATE_BUS, kind, direction, bus, 1);
        }
      }
    }
  }

  boolean setActive(boolean active) {
    return component.accepts(SET_ACTIVE, active ? 1 : 0);
  }

  void loadPreset(Job job) {
    PresetFile preset = new PresetFile(job.preset(), job.presetBytes(), plugin.classId());
    if (!component.succeeds(SET_STATE, preset.stream(arena, PresetFile.COMPONENT).orElseThrow())) {
      throw new IllegalArgumentException("the plug-in would not load " + job.preset());
    }
    controller.ifPresent(found -> found.load(preset));
  }

  @Override
  public void close() {
    undo.forEach(Runnable::run);
    arena.release();
  }

  private Optional<Com> separateController() {
    byte[] classId = new byte[Iid.BYTES];
    Optional<Com> found =
        component.succeeds(GET_CONTROLLER_CLASS_ID, classId)
            ? start(classId, Iid.EDIT_CONTROLLER)
            : Optional.empty();
    Optional<Com> near = held(component.as(Iid.CONNECTION_POINT));
    Optional<Com> far = held(found.flatMap(other -> other.as(Iid.CONNECTION_POINT)));
    if (near.isPresent() && far.isPresent()) {
      connect(near.get(), far.get());
      connect(far.get(), near.get());
    }
    return found;
  }

  private void connect(Com from, Com to) {
    from.call(CONNECT, to.self());
    undo.push(() -> from.call(DISCONNECT, to.self()));
  }

  private Optional<Com> start(byte[] classId, Iid iid) {
    Optional<Com> started =
        held(plugin.instantiate(classId, iid)).filter(made -> made.succeeds(INITIALIZE, host));
    started.ifPresent(made -> undo.push(() -> made.call(TERMINATE)));
    return started;
  }

  private Optional<Com> held(Optional<Com> object) {
    object.ifPresent(found -> undo.push(found::release));
    return object;
  }
}
