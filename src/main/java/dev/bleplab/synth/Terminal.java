package dev.bleplab.synth;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** Takes typed lines without ever waiting for them, and says which method is heard. */
final class Terminal {
  private static final int LONGEST_LINE = 16;

  /** Bounds the time that a flood of input can take from the sound. */
  private static final int BYTES_PER_POLL = 64;

  private final StringBuilder line = new StringBuilder();
  private final Synth synth;
  private final InputStream keys;
  private final Consumer<String> messages;
  private final int methods;
  private int announced = -1;

  Terminal(Synth synth, InputStream keys, Consumer<String> messages) {
    this.synth = synth;
    this.keys = keys;
    this.messages = messages;
    methods = synth.patch.methods.size();
  }

  void showKeys() {
    messages.accept(
        methods == 1
            ? "q then Enter stops. To compare methods, play more than one."
            : "Enter: next method. 1 to " + methods + " then Enter: that one. q then Enter: stop.");
  }

  /** Returns false once the player has asked to stop. */
  boolean poll() throws IOException {
    for (int left = Math.min(BYTES_PER_POLL, keys.available()); left > 0; left--) {
      int key = keys.read();
      if (key == '\n') {
        String typed = line.toString().strip();
        line.setLength(0);
        if (typed.equalsIgnoreCase("q")) {
          return false;
        }
        choose(typed);
      } else if (line.length() < LONGEST_LINE) {
        line.append((char) key);
      }
    }
    if (announced != synth.chosen()) {
      announced = synth.chosen();
      messages.accept(
          "method " + (announced + 1) + ": " + synth.patch.methods.get(announced).name());
    }
    return true;
  }

  private void choose(String typed) {
    if (typed.isEmpty()) {
      synth.choose((synth.chosen() + 1) % methods);
    } else if (typed.matches("[1-9][0-9]?") && Integer.parseInt(typed) <= methods) {
      synth.choose(Integer.parseInt(typed) - 1);
    } else {
      showKeys();
    }
  }
}
