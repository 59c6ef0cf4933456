package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.math.Images;
import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.spectrum.Folding;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Says why a note's aliases are hidden, and what to play to bring them into view. */
public final class Advice {
  /** Advice leaves this much to spare, as the next take will not be the same. */
  private static final double SPARE = 1.5;

  private final NoteReading note;
  private final Cell cell;
  private final Reading.Traits traits;
  private final Folding folding;

  /** Advises on a cell whose bound is far above its remainder. */
  public Advice(NoteReading note, Cell cell) {
    this.note = note;
    this.cell = cell;
    traits =
        note.readings.stream()
            .filter(reading -> reading.span().to() >= cell.span().to())
            .findFirst()
            .orElseThrow()
            .traits();
    folding = new Folding(cell.f0Hz(), traits.rate());
  }

  /** The length that would part a held tone's first aliases from its harmonics. */
  static double samplesNeeded(Folding folding, double rate) {
    double resolved = SPARE * Visibility.RESOLVED_BINS * rate / folding.offsetHz(1);
    return Math.max(2 * Visibility.FEWEST_SAMPLES, resolved + 2 * NoteMeter.EDGE_SECONDS * rate);
  }

  /** Returns the cause and the remedy, as one line. */
  public String sentence() {
    int image = cell.bound().image();
    if (!cell.bound().known() || image == 1) {
      String doubt =
          cell.bound().known()
              ? ", so the ASR may be up to its bound: "
              : ", so the figures may be far too good: ";
      return (cell.bound().known() ? "some " : "")
          + "aliases cannot be seen"
          + when()
          + doubt
          + cause()
          + "; try "
          + ways(true);
    }
    if (image == Cell.Bound.IN_THE_TONE) {
      return "part of the tone may be aliases, of a higher pitch or from another rate, that are hidden among its harmonics; try the next key";
    }
    String source =
        image == 0
            ? "of a wavetable"
            : "from around " + (image == 2 ? "twice" : image + " times") + " the rate";
    return Numbers.format(
        "the aliases %s would be hidden under the harmonics%s, and an oscillator that is oversampled or reads a table may have no others; try %s",
        source, when(), ways(false));
  }

  private String when() {
    boolean throughout =
        note.cells().stream().allMatch(other -> other.bound().power() > 2 * other.remainder());
    return throughout || !note.showsAliases()
        ? ""
        : Numbers.format(" %.2f s into the note", cell.span().from() / note.rate);
  }

  private boolean isTooShort() {
    return note.rate / traits.binHz() < Visibility.FEWEST_SAMPLES;
  }

  private boolean isUnderMotion() {
    return traits.blindHz() > 0 && folding.offsetHz(1) > Visibility.RESOLVED_BINS * traits.binHz();
  }

  private String cause() {
    if (isTooShort()) {
      return note.length + " samples are too short";
    }
    if (isUnderMotion()) {
      return Numbers.format(
          "they lie %s Hz from the harmonics, which move by as much",
          Numbers.round(folding.offsetHz(1), 2));
    }
    if (folding.offsetHz(1) < traits.binHz() / 20) {
      return "the rate is a whole multiple of "
          + Numbers.hz(folding.f0Hz())
          + ", which hides every alias under a harmonic";
    }
    return Numbers.format(
        "they are hidden %s Hz from the harmonics, and %s s is too short to resolve that",
        Numbers.round(folding.offsetHz(1), 2), Numbers.round(1 / traits.binHz(), 2));
  }

  private String ways(boolean longer) {
    List<String> ways = new ArrayList<>();
    if (!isTooShort()) {
      betterKey().ifPresent(ways::add);
      betterPitch().ifPresent(ways::add);
    }
    double needed = samplesNeeded(folding, note.rate);
    if (longer && !isUnderMotion() && needed <= NoteMeter.LONGEST_CHUNK) {
      ways.add(Numbers.round(needed / note.rate, 2) + " s of steady tone");
    }
    return ways.isEmpty() ? "a higher key and a longer, steadier tone" : String.join(" or ", ways);
  }

  private boolean shows(double hz) {
    Folding other = new Folding(hz, folding.rate());
    double neededHz = SPARE * (traits.blindHz() + Visibility.RESOLVED_BINS * traits.binHz());
    return hz < note.settings.band().highHz()
        && Images.show(hz, folding.rate(), image -> neededHz)
        && other.offsetHz(Math.max(1, cell.bound().image())) >= neededHz;
  }

  /** 1, −1, 2, −2 and so on. */
  private static IntStream outward(int furthest) {
    return IntStream.rangeClosed(1, furthest).flatMap(step -> IntStream.of(step, -step));
  }

  /** A key keeps the tone's own tuning, so a flat instrument gets advice that works on it. */
  private Optional<String> betterKey() {
    int key = Keys.nearest(folding.f0Hz());
    return IntStream.concat(outward(12), IntStream.rangeClosed(13, 36))
        .filter(
            step ->
                key + step <= 127
                    && shows(folding.f0Hz() * Keys.hz(key + step) / Keys.hz(key))
                    && shows(Keys.hz(key + step)))
        .mapToObj(step -> "the key " + Keys.name(key + step) + " (MIDI " + (key + step) + ")")
        .findFirst();
  }

  private Optional<String> betterPitch() {
    double step = Math.pow(10, Math.floor(Math.log10(folding.f0Hz() * 1.001)) - 3);
    double start = Math.rint(folding.f0Hz() / step);
    return outward((int) (start / 4))
        .mapToDouble(steps -> (start + steps) * step)
        .filter(this::shows)
        .mapToObj(hz -> "a pitch of " + Numbers.hz(hz))
        .findFirst();
  }
}
