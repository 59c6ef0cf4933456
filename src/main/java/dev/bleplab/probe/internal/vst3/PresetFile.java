package dev.bleplab.probe.internal.vst3;

import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import dev.bleplab.probe.internal.plugin.Arena;
import dev.bleplab.probe.internal.plugin.HostFunction;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A .vstpreset file. Its header has "VST3", a version, the plug-in's class id as text, and the
 * offset of a list. That has "List", a count, and each chunk's name, offset and size.
 */
final class PresetFile {
  static final String COMPONENT = "Comp";
  static final String CONTROLLER = "Cont";

  private static final int TAG = 4;

  private final Map<String, ByteBuffer> chunks = new HashMap<>();

  /** Reads a preset, which must have been saved by the plug-in of this class. */
  PresetFile(String name, ByteBuffer file, byte[] classId) {
    if (file.limit() < TAG || !text(file, TAG).equals("VST3")) {
      throw new IllegalArgumentException(name + " is not a .vstpreset file");
    }
    byte[] owner;
    try {
      file.order(ByteOrder.LITTLE_ENDIAN).getInt();
      owner = Iid.bytes(text(file, 2 * Iid.BYTES), Platform.isWindows());
      file.position(Math.toIntExact(file.getLong()));
      for (int left = text(file, TAG).equals("List") ? file.getInt() : 0; left > 0; left--) {
        chunks.put(
            text(file, TAG),
            file.slice(Math.toIntExact(file.getLong()), Math.toIntExact(file.getLong())));
      }
    } catch (BufferUnderflowException
        | IndexOutOfBoundsException
        | ArithmeticException
        | IllegalArgumentException e) {
      throw new IllegalArgumentException(name + " is cut short or damaged", e);
    }
    if (!Arrays.equals(owner, classId)) {
      throw new IllegalArgumentException(name + " is not a preset of this plug-in");
    }
    if (!chunks.containsKey(COMPONENT)) {
      throw new IllegalArgumentException(name + " holds no state for the plug-in's processor");
    }
  }

  /** Returns an IBStream that reads one chunk from its start. */
  Optional<Pointer> stream(Arena arena, String chunk) {
    return Optional.ofNullable(chunks.get(chunk)).map(bytes -> stream(arena, bytes.duplicate()));
  }

  private static Pointer stream(Arena arena, ByteBuffer bytes) {
    HostFunction read =
        call -> {
          int count = Arena.transfer(bytes, call.pointer(1), call.int32(2));
          Optional.ofNullable(call.pointer(3)).ifPresent(result -> result.setInt(0, count));
          return Com.OK;
        };
    HostFunction seek =
        call -> {
          int[] origins = {0, bytes.position(), bytes.limit()};
          long target = origins[call.int32(2)] + call.int64(1);
          bytes.position((int) Math.max(0, Math.min(bytes.limit(), target)));
          return tell(bytes, call.pointer(3));
        };
    HostFunction tell = call -> tell(bytes, call.pointer(1));
    HostFunction write = HostFunction.returning(Com.NOT_IMPLEMENTED);
    return Com.offer(arena, Iid.STREAM, read, write, seek, tell);
  }

  private static int tell(ByteBuffer bytes, Pointer result) {
    if (result != null) {
      result.setLong(0, bytes.position());
    }
    return Com.OK;
  }

  private static String text(ByteBuffer file, int length) {
    byte[] letters = new byte[length];
    file.get(letters);
    return new String(letters, StandardCharsets.US_ASCII);
  }
}
