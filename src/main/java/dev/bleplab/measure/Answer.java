package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Whether a note aliases. Levels are in dB against the rest of the sound, within the band.
 *
 * @param aliasDb what was shown to be aliases, if anything was
 * @param aliasUpperDb the most that the aliases could be; infinite if nothing limits them
 * @param maskMarginDb how far below the mask the most exposed of the shown aliases lies: negative
 *     if it can be heard
 * @param leastMarginDb the same for everything that was not shown to be something else; infinite if
 *     there is no such thing
 * @param takes how many takes of the note this rests on
 * @param advice what would lower the bound, where it leaves doubt
 */
public record Answer(
    OptionalDouble aliasDb,
    double aliasUpperDb,
    OptionalDouble maskMarginDb,
    double leastMarginDb,
    int takes,
    Optional<String> advice) {
  /** A higher bound leaves room for aliases as strong as a polyBLEP bass note's. */
  public static final double CLEAN_DB = -60;

  /** The three answers. */
  public enum Kind {
    /** It aliases, at {@link #aliasDb}. */
    ALIASES,
    /** It has no aliases down to {@link #aliasUpperDb}, which is −60 dB or less. */
    CLEAN,
    /** None were shown, but strong ones could be covered or hidden. See {@link #advice}. */
    UNKNOWN
  }

  /** Returns which of the three answers this is. */
  public Kind kind() {
    if (aliasDb.isPresent()) {
      return Kind.ALIASES;
    }
    return aliasUpperDb <= CLEAN_DB ? Kind.CLEAN : Kind.UNKNOWN;
  }

  /** Says whether an alias was shown to rise above the mask. */
  public boolean audible() {
    return maskMarginDb.orElse(0) < 0;
  }

  /** Returns the answer in words, such as "aliases at -47.2 dB, inaudible". */
  @Override
  public String toString() {
    String bound = Numbers.format("no aliases down to %.1f dB", aliasUpperDb);
    return switch (kind()) {
      case ALIASES ->
          Numbers.format("aliases at %.1f dB", aliasDb.getAsDouble())
              + (aliasUpperDb > aliasDb.getAsDouble() + 3 && aliasUpperDb < 0
                  ? Numbers.format(" (at most %.1f)", aliasUpperDb)
                  : "")
              + (audible()
                  ? ", audible"
                  : leastMarginDb < 0 ? ", not shown to be audible" : ", inaudible");
      case CLEAN -> bound;
      case UNKNOWN ->
          "cannot be told"
              + (aliasUpperDb < 0 ? ": " + bound : "")
              + advice.map(text -> "; " + text).orElse("");
    };
  }
}
