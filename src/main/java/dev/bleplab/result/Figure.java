package dev.bleplab.result;

import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.Partial;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The numbers that the meter gives for a note. A figure that is listed here is kept in every {@link
 * Result}, written to JSON and CSV, and read back. Each means what {@link Aliasing} says.
 */
public enum Figure {
  F0("f0Hz", 6, Aliasing::f0Hz),
  ASR("asrDb", 3, Aliasing::asrDb),
  ASR_UPPER("asrUpperDb", 3, Aliasing::asrUpperDb),
  WORST("worstAliasDb", 3, Aliasing::worstAliasDb),
  WORST_HZ("worstAliasHz", 3, Aliasing::worstAliasHz),
  WORST_HARMONIC("worstAliasHarmonic", 0, tone -> of(tone.worstAlias(), Partial::number)),
  DC("dc", 15, Aliasing::dc),
  DROOP("droopDb", 3, tone -> of(tone.droop(), Droop::worstDb)),
  DROOP_HZ("droopHz", 3, tone -> of(tone.droop(), Droop::worstHz)),
  HUM("humDb", 3, tone -> tone.humDb().orElse(Double.NaN)),
  JITTER("jitterDb", 3, tone -> tone.jitterDb().orElse(Double.NaN)),
  STRAY("strayDb", 3, tone -> tone.strayDb().orElse(Double.NaN)),
  NOISE("noiseDb", 3, Aliasing::noiseDb),
  FLOOR("floorDb", 3, Aliasing::floorDb),
  ALIAS_COUNT("aliasCount", 0, tone -> tone.aliases().size()),
  AUDIBLE_COUNT("audibleAliasCount", 0, tone -> tone.audibleAliases().size()),
  SOURCE_RATE("sourceRateHz", 3, tone -> tone.sourceRateHz().orElse(Double.NaN)),
  THD("thdDb", 3, tone -> tone.thdDb().orElse(Double.NaN)),
  LEVEL("levelDb", 3, Aliasing::levelDb),
  NMR("nmrDb", 3, Aliasing::nmrDb),
  SNR_A("snrADb", 3, Aliasing::snrADb);

  final String key;
  final int places;

  @SuppressWarnings("ImmutableEnumChecker") // These functions hold no state.
  final ToDoubleFunction<Aliasing> reader;

  Figure(String key, int places, ToDoubleFunction<Aliasing> reader) {
    this.key = key;
    this.places = places;
    this.reader = reader;
  }

  private static <T> double of(Optional<T> value, ToDoubleFunction<T> part) {
    return value.isPresent() ? part.applyAsDouble(value.get()) : Double.NaN;
  }
}
