package dev.bleplab.probe.internal.plugin;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;

/**
 * A function of the host that a plug-in calls. On every 64-bit system, the first four integers or
 * pointers travel in registers, so this one type serves for any C function that takes only those.
 */
@FunctionalInterface
public interface HostFunction {
  /** Returns an integer, a pointer or null. If the C function returns nothing, any will do. */
  Object call(Arguments arguments);

  /** Returns a function that ignores its arguments. */
  static HostFunction returning(Object result) {
    return arguments -> result;
  }

  /** Returns the function in the form that JNA can hand to C. */
  default Callback callback() {
    return (Registers)
        (first, second, third, fourth) -> {
          Object result = call(new Arguments(first, second, third, fourth));
          return result instanceof Number number
              ? number.longValue()
              : Pointer.nativeValue((Pointer) result);
        };
  }

  /** The C type that stands for them all. */
  interface Registers extends Callback {
    long invoke(long first, long second, long third, long fourth);
  }

  /** The arguments of one call, counted from 0. */
  final class Arguments {
    private final long[] words;

    private Arguments(long... words) {
      this.words = words;
    }

    public long int64(int index) {
      return words[index];
    }

    public int int32(int index) {
      return (int) words[index];
    }

    public Pointer pointer(int index) {
      return words[index] == 0 ? null : new Pointer(words[index]);
    }

    public String text(int index) {
      return Arena.text(pointer(index));
    }
  }
}
