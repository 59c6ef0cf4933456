package dev.bleplab.measure;

import dev.bleplab.internal.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * Whether a tone's aliases lie far enough from its harmonics to be seen, and what to do if not.
 *
 * @param neededBins the least distance at which an alias is read at its true level
 * @param closeImage a later image that seems to be there, too close to the harmonics to be resolved
 */
record Visibility(Folding folding, int length, double neededBins, OptionalInt closeImage) {
  /** An alias this far from a harmonic loses 0.1 dB when the harmonic is taken out. */
  static final double RESOLVED_BINS = 4;

  /** At this distance it loses less than 0.5 dB. */
  private static final double NEARLY_RESOLVED_BINS = 3;

  /** With fewer samples, a spectrum has no room for lines and the gaps between them. */
  static final int FEWEST_SAMPLES = 512;

  private double offsetBins(Folding at, int image) {
    return at.offsetHz(image) * length / at.rate();
  }

  boolean showsFirstImage() {
    return length >= FEWEST_SAMPLES && offsetBins(folding, 1) >= neededBins;
  }

  /** An oscillator that runs at 2 or 4 times the rate inside has no image below that one. */
  private OptionalInt hiddenImage() {
    if (offsetBins(folding, 2) < neededBins / 2) {
      return OptionalInt.of(2);
    }
    // Any further out, and loud aliases show as unrest.
    if (offsetBins(folding, 4) < Math.max(0.5, neededBins / 2 - 1.5)) {
      return OptionalInt.of(4);
    }
    return closeImage.stream()
        .filter(image -> offsetBins(folding, image) < NEARLY_RESOLVED_BINS)
        .findFirst();
  }

  /** The length that would part the aliases from the harmonics, with some to spare. */
  double samplesNeeded() {
    return Math.max(2 * FEWEST_SAMPLES, 1.25 * neededBins * folding.rate() / folding.offsetHz(1));
  }

  Optional<String> warning() {
    if (!showsFirstImage()) {
      return Optional.of(
          "aliases cannot be seen, so the figures may be far too good: " + cause() + advice());
    }
    return hiddenImage().stream()
        .mapToObj(
            image ->
                Numbers.format(
                    "the aliases from around %s the rate are hidden under the harmonics, and"
                        + " an oversampled oscillator may have no others; try %s",
                    image == 2 ? "twice" : image + " times", betterPitch().orElse("a longer tone")))
        .findFirst();
  }

  private String cause() {
    if (length < FEWEST_SAMPLES) {
      return length + " samples are too short";
    }
    if (offsetBins(folding, 1) < 0.05) {
      return Numbers.format(
          "the rate is a whole multiple of %s, which hides every alias under a harmonic",
          Numbers.hz(folding.f0Hz()));
    }
    return Numbers.format(
        "they are hidden %s Hz from the harmonics, and %s s is too short to resolve that",
        Numbers.round(folding.offsetHz(1), 2), Numbers.round(length / folding.rate(), 3));
  }

  private String advice() {
    List<String> ways = new ArrayList<>();
    if (length >= FEWEST_SAMPLES) {
      betterPitch().ifPresent(ways::add);
    }
    if (samplesNeeded() <= Meter.MOST_SAMPLES) {
      ways.add(Numbers.round(samplesNeeded() / folding.rate(), 2) + " s of steady tone");
    }
    return "; try "
        + (ways.isEmpty() ? "another pitch and a longer tone" : String.join(" or ", ways));
  }

  private Optional<String> betterPitch() {
    double step = Math.pow(10, Math.floor(Math.log10(folding.f0Hz() * 1.001)) - 3);
    double start = Math.rint(folding.f0Hz() / step);
    for (int n = 1; n <= start / 4; n++) {
      for (int side = 1; side >= -1; side -= 2) {
        var other = new Folding((start + side * n) * step, folding.rate());
        if (Math.min(offsetBins(other, 1), offsetBins(other, 2)) >= 1.5 * neededBins
            && Math.min(offsetBins(other, 4), offsetBins(other, closeImage.orElse(4)))
                >= neededBins) {
          return Optional.of("a pitch of " + Numbers.hz(other.f0Hz()));
        }
      }
    }
    return Optional.empty();
  }
}
