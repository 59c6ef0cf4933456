package dev.bleplab.measure.internal.meter;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.measure.internal.spectrum.Folding;
import dev.bleplab.measure.internal.spectrum.Line;
import dev.bleplab.measure.notice.Notice;
import dev.bleplab.measure.notice.Notice.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/** What a reader of a note's figures should know. */
public final class Warnings {
  /** A bound this far above its figure, 3 dB, is worth a warning, unless it is below −140 dB. */
  private static final double LOOSE = 2;

  /** What is left of overlapping voices lies on lines, and part of it passes for aliases. */
  private static final double LOOSE_VOICES = 1.5;

  private static final double HARMLESS = 1e-14;

  /** A naive saw at 1 kHz has aliases of −16 dB. More than −14 dB of anything else is suspect. */
  private static final double MUCH = 0.04;

  /** A fundamental is missing at −100 dB, or at −30 dB if it is lost in the remainder. */
  private static final double ABSENT = 1e-10;

  private static final double FAINT = 1e-3;

  private Warnings() {}

  /** Returns one line for each thing. A tone that is known not to be clipped is not said to be. */
  public static List<Notice> of(NoteReading note, boolean mayBeClipped) {
    List<Notice> warnings = new ArrayList<>();
    hidden(note).ifPresent(warnings::add);
    cause(note).ifPresent(warnings::add);
    if (note.sourceRate().isPresent() && note.settings.sourceRate().isEmpty()) {
      warnings.add(
          new Notice(Kind.OTHER_RATE, otherRate(note.sourceRate().getAsDouble(), note.rate)));
    }
    note.traits
        .block()
        .ifPresent(
            samples ->
                warnings.add(
                    new Notice(
                        Kind.BLOCK_RATE,
                        Numbers.format(
                            "the stray lines are sidebands of a block rate of %s: a gain or another control changes every %d samples",
                            Numbers.hz(note.rate / samples), samples))));
    Line above = note.traits.aboveTheBand();
    // Every oscillator leaves some aliases above the band, but even a naive one's are far fainter.
    if (above.power() > Math.max(2 * MUCH, note.share(Cell::remainder))
        && note.f0Hz() < note.rate / 2) {
      warnings.add(
          new Notice(
              Kind.OUTSIDE_THE_BAND,
              Numbers.format(
                  "a loud component lies above the band, at %.0f Hz and %.1f dB against the tone: it counts in no figure unless the band is widened",
                  above.hz(), 10 * Math.log10(above.power()))));
    }
    if (mayBeClipped) {
      note.readings.stream()
          .flatMap(reading -> reading.traits().clipping().stream())
          .findFirst()
          .ifPresent(text -> warnings.add(new Notice(Kind.CLIPPING, text)));
    }
    return warnings;
  }

  private static Optional<Notice> hidden(NoteReading note) {
    if (note.showsAliases()
        && note.upperShare() <= Math.max(HARMLESS, LOOSE * note.share(Cell::remainder))) {
      return Optional.empty();
    }
    return note.cells().stream()
        .filter(cell -> note.showsAliases() || !cell.bound().known())
        .max(Comparator.comparingDouble(cell -> cell.bound().power() - cell.remainder()))
        .map(cell -> new Notice(Kind.HIDDEN_ALIASES, new Advice(note, cell).sentence()));
  }

  private static Optional<Notice> cause(NoteReading note) {
    double remainder = note.share(Cell::remainder);
    double aliases = note.share(Cell::aliases);
    boolean found = note.settings.f0Hz().isEmpty();
    List<Line> harmonics = note.shown().harmonics();
    if (note.traits.stretched()) {
      return say(
          Kind.INHARMONIC,
          "the partials are inharmonic, stretched as a piano string's are: they count as stray lines, and no aliases are sought among them");
    }
    if (note.f0Hz() >= note.rate / 2) {
      return say(
          Kind.DOUBTFUL_PITCH,
          "the pitch is past Nyquist, so all of the sound is aliases: the ASR is against the floor, and the worst line against itself");
    }
    if (remainder - aliases > MUCH && aliases < remainder / 2) {
      return say(
          Kind.UNEXPLAINED,
          "much of the sound is neither harmonics nor aliases of this pitch: it is noisy, moves faster than can be followed, or has another pitch in it");
    }
    if (found && remainder > 1.0 / 3) {
      return say(
          Kind.DOUBTFUL_PITCH,
          "the aliases rival the harmonics, so the pitch is in doubt: name it");
    }
    if (found && lacksFundamental(harmonics, remainder, aliases)) {
      return say(
          Kind.DOUBTFUL_PITCH,
          "nothing sounds at the pitch itself: its fundamental is missing, or it is a chord of pure intervals");
    }
    if (diesWithinABeat(note, aliases)) {
      return say(
          Kind.BRIEF_NOTE,
          Numbers.format(
              "the note dies away within one beat of its aliases against its harmonics, so its ASR depends on where that beat began: held, its aliases would be at %.1f dB",
              10 * Math.log10(heldShare(note))));
    }
    // What a fit fails to follow lies beside every harmonic, so one whistle is none of it.
    double whistle = note.worst().worst().power() / (note.worst().power() + Double.MIN_NORMAL);
    double known =
        Math.max(aliases, Math.min(whistle, note.others().strays()))
            + note.others().hum()
            + note.share(Cell::floor);
    boolean several = note.traits.voicesHz().size() > 1;
    return (note.moves() || several)
            && remainder > Math.max(HARMLESS, (several ? LOOSE_VOICES : LOOSE) * known)
        ? say(
            Kind.UNEXPLAINED,
            "much of the ASR is not known to be aliases: it may be noise, or motion that is too abrupt to be followed in full")
        : Optional.empty();
  }

  private static Optional<Notice> say(Kind kind, String text) {
    return Optional.of(new Notice(kind, text));
  }

  private static boolean lacksFundamental(List<Line> harmonics, double remainder, double aliases) {
    // The notes of a chord that is nearly pure leave much over, and that is no aliases.
    double faint = aliases < remainder / 2 ? Math.min(FAINT, Math.max(ABSENT, remainder)) : ABSENT;
    return !harmonics.isEmpty()
        && harmonics.get(0).number() == 1
        && harmonics.get(0).power() < faint * Line.power(harmonics);
  }

  /** The named aliases against the harmonics, with every part of the note counting alike. */
  private static double heldShare(NoteReading note) {
    return Line.power(note.shown().aliases()) / note.shown().power();
  }

  private static boolean diesWithinABeat(NoteReading note, double aliases) {
    DoubleSummaryStatistics pitches =
        note.cells().stream().mapToDouble(Cell::f0Hz).summaryStatistics();
    double beatHz = new Folding(note.f0Hz(), note.traits.rate()).offsetHz(1);
    double seconds = note.loudSeconds();
    return pitches.getMax() - pitches.getMin() < 1e-4 * pitches.getMin()
        && beatHz * seconds < 1
        && note.moves()
        && aliases > 0
        && Math.abs(Math.log(heldShare(note) / aliases)) > Math.log(LOOSE) / 2;
  }

  private static String otherRate(double source, double rate) {
    double ppm = 1e6 * (source / rate - 1);
    String cause =
        Math.abs(ppm) < 1000
            ? Numbers.format(
                "the tone's clock ran %.0f ppm %s", Math.abs(ppm), ppm > 0 ? "fast" : "slow")
            : "the tone was made at that rate, and resampled";
    return "the aliases folded at a rate of " + Numbers.hz(source) + ": " + cause;
  }
}
