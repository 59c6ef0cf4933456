package dev.bleplab.probe.internal.lv2;

import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Writes LV2's events. An atom is a size, a type and a body, padded to eight bytes. */
record Atoms(Features features) {
  static final String ATOM = Lilv.EXT + "atom#";
  static final String PATCH = Lilv.EXT + "patch#";
  static final String MIDI_EVENT = Lilv.EXT + "midi#MidiEvent";
  static final int HEADER = 8;

  byte[] midi(byte[] message) {
    return atom(MIDI_EVENT, buffer(message.length).put(message));
  }

  byte[] path(String file) {
    byte[] text = (file + "\0").getBytes(StandardCharsets.UTF_8);
    return atom(ATOM + "Path", buffer(text.length).put(text));
  }

  /** The type is Float, Double, Long, Int or Bool. */
  byte[] number(String type, double value) {
    ByteBuffer body =
        switch (type) {
          case "Float" -> buffer(Float.BYTES).putFloat((float) value);
          case "Double" -> buffer(Double.BYTES).putDouble(value);
          case "Long" -> buffer(Long.BYTES).putLong(Math.round(value));
          default -> buffer(Integer.BYTES).putInt((int) Math.round(value));
        };
    return atom(ATOM + type, body);
  }

  /** Reads the body of an atom of one of those types. */
  double number(Pointer body, int type) {
    if (type == features.urid(ATOM + "Float")) {
      return body.getFloat(0);
    }
    if (type == features.urid(ATOM + "Double")) {
      return body.getDouble(0);
    }
    return type == features.urid(ATOM + "Long") ? (double) body.getLong(0) : body.getInt(0);
  }

  /** Returns the message that sets a property: an object with no id, and two keys. */
  byte[] set(String property, byte[] value) {
    byte[] name = atom(ATOM + "URID", buffer(Integer.BYTES).putInt(features.urid(property)));
    ByteBuffer body = buffer(3 * HEADER + name.length + value.length);
    body.putInt(0).putInt(features.urid(PATCH + "Set"));
    body.putInt(features.urid(PATCH + "property")).putInt(0).put(name);
    body.putInt(features.urid(PATCH + "value")).putInt(0).put(value);
    return atom(ATOM + "Object", body);
  }

  /** Returns a sequence with every event at frame 0. */
  byte[] sequence(List<byte[]> events) {
    ByteBuffer body = buffer(HEADER + events.stream().mapToInt(e -> Long.BYTES + e.length).sum());
    body.putLong(0);
    events.forEach(event -> body.putLong(0).put(event));
    return atom(ATOM + "Sequence", body);
  }

  /** Returns the header that tells a plug-in how much room an output has. */
  byte[] room(int bytes) {
    return buffer(HEADER).putInt(bytes).putInt(features.urid(ATOM + "Chunk")).array();
  }

  /** The body is what has been put into the buffer. */
  private byte[] atom(String type, ByteBuffer body) {
    int size = body.position();
    byte[] atom = new byte[HEADER + (size + HEADER - 1) / HEADER * HEADER];
    ByteBuffer.wrap(atom)
        .order(ByteOrder.nativeOrder())
        .putInt(size)
        .putInt(features.urid(type))
        .put(body.flip());
    return atom;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }
}
