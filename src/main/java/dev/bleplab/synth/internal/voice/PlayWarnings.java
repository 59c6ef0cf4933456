package dev.bleplab.synth.internal.voice;

import java.util.ArrayList;
import java.util.List;

/** What was not played as written. A performance goes on through these, and tells of them. */
public final class PlayWarnings {
  long stolen;
  long crowdedOut;
  boolean heldBack;
  public boolean wheelIgnored;

  private long skipped;
  private String firstSkipped = "";

  void skipNote(int key, IllegalArgumentException cause) {
    if (skipped++ == 0) {
      firstSkipped = "at key " + key + " " + cause.getMessage();
    }
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    if (skipped > 0) {
      lines.add(notes(skipped) + " left out: " + firstSkipped);
    }
    if (heldBack) {
      lines.add(
          "a bend or the mod wheel passed the oscillator's limit; those notes did not follow");
    }
    if (stolen > 0) {
      lines.add(notes(stolen) + " cut short to free a voice; allow more voices");
    }
    if (crowdedOut > 0) {
      lines.add(notes(crowdedOut) + " left out while stolen voices faded; allow more voices");
    }
    if (wheelIgnored) {
      lines.add("the mod wheel did nothing: this patch or one of its methods cannot follow it");
    }
    return lines;
  }

  private static String notes(long count) {
    return count == 1 ? "1 note was" : count + " notes were";
  }
}
