package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.HostFunction;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A VST3 object, laid out as in COM: it points to a table of methods, each of which takes the
 * object first. Every table begins with queryInterface, addRef and release.
 */
record Com(Pointer self) {
  static final int OK = 0;
  static final int FALSE = 1;
  static final int NO_INTERFACE = Platform.isWindows() ? 0x80004002 : -1;
  static final int NOT_IMPLEMENTED = Platform.isWindows() ? 0x80004001 : 3;

  /** The size of a String128. */
  static final int TEXT_BYTES = 256;

  private static final int QUERY_INTERFACE = 0;
  private static final int RELEASE = 2;

  /** Makes an object of the host's. It lives as long as the arena, whatever its count of uses. */
  static Pointer offer(Arena arena, Iid iid, Object... methods) {
    HostFunction query =
        call -> {
          boolean known = iid.isAt(call.pointer(1)) || Iid.UNKNOWN.isAt(call.pointer(1));
          call.pointer(2).setPointer(0, known ? call.pointer(0) : null);
          return known ? OK : NO_INTERFACE;
        };
    HostFunction count = HostFunction.returning(1);
    Stream<Object> table = Stream.concat(Stream.of(query, count, count), Arrays.stream(methods));
    return arena.struct(arena.struct(table.toArray()));
  }

  /** Reads a String128, which is UTF-16 up to a zero. */
  static String text(Pointer string) {
    return new String(string.getByteArray(0, TEXT_BYTES), StandardCharsets.UTF_16LE)
        .split("\0", 2)[0];
  }

  /** Calls a method that returns a result code or a count. */
  int call(int slot, Object... arguments) {
    return method(slot).invokeInt(withSelf(arguments));
  }

  boolean succeeds(int slot, Object... arguments) {
    return call(slot, arguments) == OK;
  }

  /** Calls a method that a plug-in may leave out, and returns false if it answers no. */
  boolean accepts(int slot, Object... arguments) {
    int result = call(slot, arguments);
    return result == OK || result == NOT_IMPLEMENTED;
  }

  double number(int slot, Object... arguments) {
    return method(slot).invokeDouble(withSelf(arguments));
  }

  /** Calls a method that hands back an object through one more argument. */
  Optional<Com> object(int slot, Object... arguments) {
    PointerByReference result = new PointerByReference();
    Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = result;
    return succeeds(slot, all)
        ? Optional.ofNullable(result.getValue()).map(Com::new)
        : Optional.empty();
  }

  /** Returns another of this object's interfaces, which must be released in turn. */
  Optional<Com> as(Iid iid) {
    return object(QUERY_INTERFACE, iid.bytes());
  }

  void release() {
    call(RELEASE);
  }

  private Function method(int slot) {
    return Function.getFunction(Arena.member(self.getPointer(0), slot));
  }

  private Object[] withSelf(Object[] arguments) {
    return Stream.concat(Stream.of(self), Arrays.stream(arguments)).toArray();
  }
}
