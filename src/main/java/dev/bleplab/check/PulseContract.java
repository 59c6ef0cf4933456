package dev.bleplab.check;

import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulse;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;

/**
 * Every law of a pulse, as jqwik tests. Add jqwik to your test dependencies, and implement one
 * method:
 *
 * <pre>{@code
 * class MyPulseTest implements PulseContract {
 *   public Pulse pulse() {
 *     return Kernel.ofImpulse(4, t -> 1 + Math.cos(Math.PI * t / 2));
 *   }
 * }
 * }</pre>
 *
 * <p>The examples try the laws on the table, at every phase. The properties try them on saws and
 * pulse waves of random pitch, width, sync ratio and reset phase.
 */
@PropertyDefaults(tries = 100)
public interface PulseContract {
  /** Returns the pulse under test. */
  Pulse pulse();

  /** Returns the sample rate to test at, from 1 kHz to 2 MHz. */
  default int rate() {
    return 48_000;
  }

  /**
   * Returns the ASR that no tone of {@link #musicalTones} may exceed. Without one, the pulse need
   * only alias less than no pulse at all.
   */
  default OptionalDouble aliasBudgetDb() {
    return OptionalDouble.empty();
  }

  /**
   * Returns whether the pulse is minimum-phase. It must then be so, in place of being odd, and is
   * run with its DC compensated.
   */
  default boolean minimumPhase() {
    return false;
  }

  /** Returns tones at any whole number of Hz from 20 up to Nyquist. */
  @Provide
  default Arbitrary<Tone> tones() {
    return ContractTones.upTo((rate() - 1) / 2);
  }

  /** Returns tones up to the top of the piano, or a tenth of the rate if that is lower. */
  @Provide
  default Arbitrary<Tone> musicalTones() {
    return ContractTones.upTo((int) Math.min(PianoKeys.TOP_HZ, rate() / 10.0));
  }

  /** The law {@code dc-bias}. */
  @Example
  default void hasNoDcBias() {
    ContractSubject.of(this).obeys(Laws::dcBias);
  }

  /** The law {@code odd-symmetry}, or {@code minimum-phase} if that is declared. */
  @Example
  default void hasItsDeclaredPhase() {
    ContractSubject.of(this).obeys(minimumPhase() ? Laws::minimumPhase : Laws::oddSymmetry);
  }

  /** The law {@code ends-at-zero}. */
  @Example
  default void endsAtZero() {
    ContractSubject.of(this).obeys(Laws::endsAtZero);
  }

  /** The law {@code unit-step}. */
  @Example
  default void makesAUnitStep() {
    ContractSubject.of(this).obeys(Laws::unitStep);
  }

  /** The law {@code row-sums}. */
  @Example
  default void hasTheRightRowSums() {
    ContractSubject.of(this).obeys(Laws::rowSums);
  }

  /** The law {@code table-error}. */
  @Example
  default void hasAFineEnoughTable() {
    ContractSubject.of(this).obeys(Laws::tableError);
  }

  /** The output has the analog waveform's mean. The pitch is a whole number of Hz. */
  @Property
  default void keepsTheMean(@ForAll("tones") Tone tone) {
    ContractSubject.of(this).keepsTheMean(tone);
  }

  /** The output is the analog waveform through the pulse's filter, with no raw step left. */
  @Property
  default void filtersTheAnalogWave(@ForAll("tones") Tone tone) {
    ContractSubject.of(this).filtersTheAnalogWave(tone);
  }

  /** The output is the same with the filter reversed in time, unless it is minimum-phase. */
  @Property
  default void shiftsNoPhase(@ForAll("tones") Tone tone) {
    if (!minimumPhase()) {
      ContractSubject.of(this).shiftsNoPhase(tone);
    }
  }

  /** The output of a ±1 wave stays within ±2.5. */
  @Property
  default void staysBounded(@ForAll("tones") Tone tone) {
    ContractSubject.of(this).staysBounded(tone);
  }

  /** The predicted ASR is within {@link #aliasBudgetDb}. */
  @Property
  default void keepsItsAliasBudget(@ForAll("musicalTones") Tone tone) {
    ContractSubject.of(this).keepsItsAliasBudget(tone);
  }
}
