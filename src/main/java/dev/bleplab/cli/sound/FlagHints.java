package dev.bleplab.cli.sound;

import java.util.Map;

/** Adds the flag to the synth's advice, which is worded for callers who have no command line. */
final class FlagHints {
  private static final Map<String, String> HINTS =
      Map.of(
          "allow more voices", "raise --voices",
          "lower the gain", "lower --gain",
          "use a longer buffer", "raise --buffer",
          "in its name", "in its name (see --list-devices)",
          "record to a file instead", "record to a file with -o FILE.wav instead",
          "a MIDI file needs no device",
              "a MIDI file needs no device with -o: bleplab play FILE.mid -o FILE.wav",
          "play more than one", "give --method more than once");

  private FlagHints() {}

  static String added(String message) {
    String text = message;
    for (Map.Entry<String, String> hint : HINTS.entrySet()) {
      text = text.replace(hint.getKey(), hint.getValue());
    }
    return text;
  }
}
