package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.HostFunction;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The host as a plug-in sees it. It makes the messages that a plug-in's two halves exchange. */
public final class HostApplication {
  private HostApplication() {}

  /** The C type of {@code setFloat}. */
  public interface SetFloat extends Callback {
    int invoke(Pointer self, String name, double value);
  }

  /** Returns an IHostApplication. */
  static Pointer create(Arena arena) {
    HostFunction getName =
        call -> {
          byte[] name = "bleplab\0".getBytes(StandardCharsets.UTF_16LE);
          call.pointer(1).write(0, name, 0, name.length);
          return Com.OK;
        };
    HostFunction createInstance =
        call -> {
          Pointer made = Iid.MESSAGE.isAt(call.pointer(2)) ? message(arena) : null;
          made = Iid.ATTRIBUTE_LIST.isAt(call.pointer(2)) ? new Attributes().offer(arena) : made;
          call.pointer(3).setPointer(0, made);
          return made == null ? Com.FALSE : Com.OK;
        };
    return Com.offer(arena, Iid.HOST_APPLICATION, getName, createInstance);
  }

  private static Pointer message(Arena arena) {
    AtomicReference<Pointer> id = new AtomicReference<>();
    HostFunction getId = call -> id.get();
    HostFunction setId = call -> id.getAndSet(arena.string(call.text(1)));
    HostFunction getAttributes = HostFunction.returning(new Attributes().offer(arena));
    return Com.offer(arena, Iid.MESSAGE, getId, setId, getAttributes);
  }

  /** An IAttributeList: integers, floats, strings and bytes, by name. */
  private static final class Attributes {
    private final Map<String, Object> values = new ConcurrentHashMap<>();

    private record Bytes(Pointer data, int size) {}

    Pointer offer(Arena arena) {
      SetFloat setFloat = (self, name, value) -> put(name, value);
      List<Object> methods =
          List.of(
              setter(call -> call.int64(2)),
              getter(Long.class, (call, value) -> call.pointer(2).setLong(0, value)),
              setFloat,
              getter(Double.class, (call, value) -> call.pointer(2).setDouble(0, value)),
              setter(call -> units(call.pointer(2))),
              getter(short[].class, (call, text) -> write(text, call.pointer(2), call.int32(3))),
              setter(call -> new Bytes(arena.copy(call.pointer(2), call.int32(3)), call.int32(3))),
              getter(
                  Bytes.class,
                  (call, bytes) -> {
                    call.pointer(2).setPointer(0, bytes.data());
                    call.pointer(3).setInt(0, bytes.size());
                  }));
      return Com.offer(arena, Iid.ATTRIBUTE_LIST, methods.toArray());
    }

    private int put(String name, Object value) {
      values.put(name, value);
      return Com.OK;
    }

    private HostFunction setter(Function<HostFunction.Arguments, Object> read) {
      return call -> put(call.text(1), read.apply(call));
    }

    private <T> HostFunction getter(Class<T> type, BiConsumer<HostFunction.Arguments, T> write) {
      return call -> {
        Object value = values.get(call.text(1));
        if (!type.isInstance(value)) {
          return Com.FALSE;
        }
        write.accept(call, type.cast(value));
        return Com.OK;
      };
    }

    /** Returns UTF-16 text with the zero that ends it. */
    private static short[] units(Pointer text) {
      int length = 0;
      while (text.getShort((long) Short.BYTES * length) != 0) {
        length++;
      }
      return text.getShortArray(0, length + 1);
    }

    private static void write(short[] text, Pointer target, int roomBytes) {
      target.write(0, text, 0, Math.min(text.length, roomBytes / Short.BYTES));
    }
  }
}
