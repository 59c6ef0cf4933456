package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Pointer;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Parameter;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.HostFunction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * The half of a plug-in that knows its parameters. Users give values in the plug-in's own units,
 * and its processor takes them scaled from 0 to 1.
 */
final class Controller {
  /** VST3 has no MIDI controllers. A plug-in maps each to a parameter, and this is the wheel. */
  static final int PITCH_BEND = 129;

  // The slots of IEditController, and the one of IMidiMapping.
  private static final int SET_COMPONENT_STATE = 5;
  private static final int SET_STATE = 6;
  private static final int GET_PARAMETER_COUNT = 8;
  private static final int GET_PARAMETER_INFO = 9;
  private static final int GET_STRING_BY_VALUE = 10;
  private static final int NORMALIZED_TO_PLAIN = 12;
  private static final int PLAIN_TO_NORMALIZED = 13;
  private static final int SET_NORMALIZED = 15;
  private static final int SET_COMPONENT_HANDLER = 16;
  private static final int GET_ASSIGNMENT = 3;

  // The byte offsets in ParameterInfo, and its flags.
  private static final int TITLE = 4;
  private static final int STEP_COUNT = 772;
  private static final int DEFAULT = 776;
  private static final int FLAGS = 788;
  private static final int INFO_BYTES = 792;
  private static final int CAN_AUTOMATE = 1;
  private static final int READ_ONLY = 2;
  private static final int HIDDEN = 16;

  /** The requests that need a restart: to reload, and after a change of buses or of latency. */
  private static final int RESTARTS = 1 | 2 | 8;

  private static final int MIDI_CHANNELS = 16;

  /** Plug-ins work in floats, whose further digits would make a bound of 0.1 refuse 0.1. */
  private static final int DIGITS = 7;

  final AtomicBoolean wantsRestart = new AtomicBoolean();
  private final Arena arena;
  private final Com controller;
  private final Optional<Com> midiMapping;

  Controller(Arena arena, Com controller, Optional<Com> midiMapping) {
    this.arena = arena;
    this.controller = controller;
    this.midiMapping = midiMapping;
    HostFunction edit = HostFunction.returning(Com.OK);
    HostFunction restart =
        call -> {
          wantsRestart.compareAndSet(false, (call.int32(1) & RESTARTS) != 0);
          return Com.OK;
        };
    controller.call(
        SET_COMPONENT_HANDLER, Com.offer(arena, Iid.COMPONENT_HANDLER, edit, edit, edit, restart));
  }

  /** Lists those that a user can set, without the thousands that only stand in for MIDI. */
  List<Parameter> parameters() {
    Set<Integer> forMidi = new HashSet<>();
    for (int channel = 0; channel < MIDI_CHANNELS; channel++) {
      for (int number = 0; number <= PITCH_BEND; number++) {
        mapped(channel, number).ifPresent(forMidi::add);
      }
    }
    List<Parameter> parameters = new ArrayList<>();
    Pointer info = arena.bytes(INFO_BYTES);
    for (int index = 0; index < controller.call(GET_PARAMETER_COUNT); index++) {
      if (controller.succeeds(GET_PARAMETER_INFO, index, info)
          && (info.getInt(FLAGS) & (READ_ONLY | HIDDEN)) == 0
          && ((info.getInt(FLAGS) & CAN_AUTOMATE) != 0 || !forMidi.contains(info.getInt(0)))) {
        parameters.add(parameter(info));
      }
    }
    return parameters;
  }

  /** Returns the parameter that a MIDI controller of the first note input moves. */
  OptionalInt mapped(int channel, int number) {
    int[] id = {-1};
    return midiMapping.filter(m -> m.succeeds(GET_ASSIGNMENT, 0, channel, number, id)).isPresent()
            && id[0] != -1
        ? OptionalInt.of(id[0])
        : OptionalInt.empty();
  }

  /** Sets a parameter here, and returns the value to send to the processor. */
  double set(int id, double plain) {
    // A bound that was rounded may lie just outside the plug-in's own.
    double normalized = Math.max(0, Math.min(1, controller.number(PLAIN_TO_NORMALIZED, id, plain)));
    controller.call(SET_NORMALIZED, id, normalized);
    return normalized;
  }

  void load(PresetFile preset) {
    preset.stream(arena, PresetFile.COMPONENT)
        .ifPresent(in -> controller.call(SET_COMPONENT_STATE, in));
    preset.stream(arena, PresetFile.CONTROLLER).ifPresent(in -> controller.call(SET_STATE, in));
  }

  private Parameter parameter(Pointer info) {
    int id = info.getInt(0);
    int steps = info.getInt(STEP_COUNT);
    double least = Math.min(plain(id, 0), plain(id, 1));
    double most = Math.max(plain(id, 0), plain(id, 1));
    return Parameter.numbered(
        id,
        Com.text(info.share(TITLE)),
        new Bounds(least, most, steps > 0 && most - least == steps && least == Math.rint(least)),
        plain(id, info.getDouble(DEFAULT)),
        Parameter.choices(
            steps,
            step -> plain(id, (double) step / steps),
            step -> text(id, (double) step / steps)));
  }

  private double plain(int id, double normalized) {
    return Double.parseDouble(
        Numbers.round(controller.number(NORMALIZED_TO_PLAIN, id, normalized), DIGITS));
  }

  private String text(int id, double normalized) {
    Pointer text = arena.bytes(Com.TEXT_BYTES);
    return controller.succeeds(GET_STRING_BY_VALUE, id, normalized, text) ? Com.text(text) : "";
  }
}
