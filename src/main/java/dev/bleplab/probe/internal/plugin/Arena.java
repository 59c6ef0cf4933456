package dev.bleplab.probe.internal.plugin;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Native memory and callbacks, kept from the garbage collector for as long as a plug-in may use
 * them. Structs are laid out as C does on a 64-bit system.
 */
public final class Arena {
  private static final int WORD = 8;

  /** Enough for the widest vector loads. */
  private static final int ALIGNMENT = 64;

  private final Queue<Object> kept = new ConcurrentLinkedQueue<>();

  /** Returns zeroed memory. */
  public Pointer bytes(long size) {
    Memory memory = new Memory(size + ALIGNMENT);
    memory.clear();
    kept.add(memory);
    return memory.align(ALIGNMENT);
  }

  /** Returns room for one block of samples. */
  public Pointer block() {
    return bytes((long) Float.BYTES * Instance.BLOCK);
  }

  /** Returns a C string in UTF-8. */
  public Pointer string(String text) {
    return copy(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Returns a copy of memory that the plug-in may free. */
  public Pointer copy(Pointer source, int size) {
    return copy(size == 0 ? new byte[0] : source.getByteArray(0, size));
  }

  private Pointer copy(byte[] bytes) {
    Pointer copy = bytes(bytes.length + 1L);
    copy.write(0, bytes, 0, bytes.length);
    return copy;
  }

  /** Returns the address at which C can call a function. */
  public Pointer function(HostFunction function) {
    return member(struct(function), 0);
  }

  /**
   * Returns a struct of numbers, pointers, strings and callbacks, each at its natural alignment.
   */
  public Pointer struct(Object... fields) {
    Pointer struct = bytes((long) WORD * fields.length);
    long offset = 0;
    for (Object field : fields) {
      int size = size(field);
      offset = (offset + size - 1) / size * size;
      put(struct, offset, field);
      offset += size;
    }
    return struct;
  }

  /** Returns an array of pointers that ends with a null. */
  public Pointer array(List<Pointer> items) {
    return struct(Arrays.copyOf(items.toArray(), items.size() + 1));
  }

  /** Lets the memory be collected, once the plug-in is destroyed. */
  public void release() {
    kept.clear();
  }

  /** Returns the pointer that lies this many words into a struct. */
  public static Pointer member(Pointer struct, int word) {
    return struct.getPointer((long) WORD * word);
  }

  /** Returns the text at a pointer, or nothing at a null. */
  public static String text(Pointer string) {
    return string == null ? "" : string.getString(0, "UTF-8");
  }

  /** Serves a plug-in's read from a stream, and returns how many bytes it got. */
  public static int transfer(ByteBuffer stream, Pointer target, long most) {
    byte[] piece = new byte[(int) Math.max(0, Math.min(most, stream.remaining()))];
    stream.get(piece);
    target.write(0, piece, 0, piece.length);
    return piece.length;
  }

  /** Calls the function that lies this many words into a struct. */
  public static void call(Pointer struct, int word, Object... arguments) {
    at(struct, word).invokeVoid(arguments);
  }

  /** Calls one that a plug-in may leave null. */
  public static void callIfPresent(Pointer struct, int word, Object... arguments) {
    if (member(struct, word) != null) {
      call(struct, word, arguments);
    }
  }

  /** Calls one that returns a pointer. */
  public static Pointer pointer(Pointer struct, int word, Object... arguments) {
    return at(struct, word).invokePointer(arguments);
  }

  /** Calls one that returns a 32-bit integer. */
  public static int integer(Pointer struct, int word, Object... arguments) {
    return at(struct, word).invokeInt(arguments);
  }

  /** Calls one that returns a C bool, of which only the low byte is defined. */
  public static boolean test(Pointer struct, int word, Object... arguments) {
    return (byte) integer(struct, word, arguments) != 0;
  }

  private static Function at(Pointer struct, int word) {
    return Function.getFunction(member(struct, word));
  }

  private static int size(Object field) {
    if (field instanceof Byte) {
      return Byte.BYTES;
    }
    if (field instanceof Short) {
      return Short.BYTES;
    }
    return field instanceof Integer || field instanceof Float ? Integer.BYTES : WORD;
  }

  private void put(Pointer struct, long offset, Object field) {
    if (field instanceof Byte value) {
      struct.setByte(offset, value);
    } else if (field instanceof Short value) {
      struct.setShort(offset, value);
    } else if (field instanceof Integer value) {
      struct.setInt(offset, value);
    } else if (field instanceof Long value) {
      struct.setLong(offset, value);
    } else if (field instanceof Float value) {
      struct.setFloat(offset, value);
    } else if (field instanceof Double value) {
      struct.setDouble(offset, value);
    } else if (field instanceof String text) {
      struct.setPointer(offset, string(text));
    } else if (field instanceof HostFunction function) {
      put(struct, offset, function.callback());
    } else if (field instanceof Callback callback) {
      kept.add(callback);
      struct.setPointer(offset, CallbackReference.getFunctionPointer(callback));
    } else {
      struct.setPointer(offset, (Pointer) field);
    }
  }
}
