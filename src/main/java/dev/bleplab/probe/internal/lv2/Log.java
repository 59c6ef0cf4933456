package dev.bleplab.probe.internal.lv2;

import com.sun.jna.CallbackProxy;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.Binary;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** A plug-in's log. Its errors are kept, as an effect that has lost its model may sound clean. */
final class Log {
  private static final int LONGEST = 1000;

  /** The handle, the type and the format, in whose places snprintf takes a buffer and its size. */
  private static final int FIXED = 3;

  private final int errorType;
  private final AtomicReference<String> logged = new AtomicReference<>();
  private final AtomicReference<String> missing = new AtomicReference<>();

  Log(int errorType) {
    this.errorType = errorType;
  }

  /**
   * Returns an LV2_Log_Log. Java cannot take C's variable arguments, so {@code printf} takes every
   * register and stack slot that may hold one, and passes them on in the same places.
   */
  Pointer feature(Arena arena) {
    return arena.struct(null, new Printer("snprintf", 16, 8), new Printer("vsnprintf", 1, 0));
  }

  void missing(String file) {
    missing.compareAndSet(null, "it needs " + file + ", which does not exist");
  }

  /** Returns the first error since the last call, in the plug-in's own words if it has any. */
  Optional<String> takeError() {
    Optional<String> file = Optional.ofNullable(missing.getAndSet(null));
    return Optional.ofNullable(logged.getAndSet(null)).or(() -> file);
  }

  /** A logging function that hands its arguments to one of C's formatters. */
  private final class Printer implements CallbackProxy {
    private final String formatter;
    private final Class<?>[] types;

    Printer(String formatter, int integers, int floats) {
      this.formatter = (Platform.isWindows() ? "_" : "") + formatter;
      types = new Class<?>[FIXED + integers + floats];
      Arrays.setAll(types, i -> i < FIXED + integers ? long.class : double.class);
    }

    @Override
    public Object callback(Object[] arguments) {
      if (((Long) arguments[1]).intValue() == errorType) {
        Arena scratch = new Arena();
        Pointer text = scratch.bytes(LONGEST + 1);
        arguments[0] = text;
        arguments[1] = (long) LONGEST;
        Binary.libc(formatter).invokeInt(arguments);
        logged.compareAndSet(null, "it logged: " + Arena.text(text).strip());
      }
      return 0;
    }

    @Override
    public Class<?>[] getParameterTypes() {
      return types.clone();
    }

    @Override
    public Class<?> getReturnType() {
      return int.class;
    }
  }
}
