package dev.bleplab.result.text;

import static dev.bleplab.internal.text.Numbers.format;
import static dev.bleplab.internal.text.Numbers.ifAny;

import dev.bleplab.internal.text.Keys;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.internal.text.Text;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Answer;
import dev.bleplab.measure.Notes;
import dev.bleplab.result.Asked;
import dev.bleplab.result.Detail;
import dev.bleplab.result.Figure;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** One note in full, for a terminal. */
public final class NoteText {
  /** A pitch that spans more than this ratio, a whole tone, is on no one key. */
  private static final double GLIDE = 1.12;

  private final List<String> lines = new ArrayList<>();
  private final Result note;

  private NoteText(Result note) {
    this.note = note;
  }

  /** Returns the note's answer, figures, strongest aliases and remarks, a line to each. */
  public static String of(Result note) {
    return Text.lines(new NoteText(note).all());
  }

  private List<String> all() {
    lines.add(note.source());
    Place at = note.place();
    if (at.note() > 0) {
      String part =
          format("%.2f to %.2f s of channel %d", at.fromSeconds(), at.toSeconds(), at.channel());
      line("part", format("%s (%s, %s Hz)", part, at.format(), Numbers.decimals(at.rate(), 6)));
    }
    line("played", note.asked().map(Asked::label).orElse(""));
    note.detail().ifPresent(this::pitch);
    note.answer().ifPresent(this::answer);
    note.detail().ifPresent(this::figures);
    line("gate", Tables.outcome(note));
    if (note.detail().isPresent() && !note.hidden()) {
      aliasLines("strongest aliases", note.detail().get().strongest());
      aliasLines("most audible aliases", note.detail().get().audible());
    }
    Tables.remarks(note).forEach(remark -> lines.add("  " + remark));
    return lines;
  }

  private void pitch(Detail detail) {
    DoubleSummaryStatistics range = pitches(note);
    double hz = note.get(Figure.F0);
    line(
        "pitch",
        range.getMax() > GLIDE * range.getMin()
            ? format("%.1f to %.1f Hz, %s", range.getMin(), range.getMax(), keys(note))
            : format(
                "%.3f Hz, %s (MIDI %d, %+d cents)",
                hz, keys(note), Keys.nearest(hz), Math.round(Keys.cents(hz))));
    if (detail.voicesHz().size() > 1) {
      line("voices", joined(detail.voicesHz(), voice -> format("%.2f", voice)) + " Hz");
    }
  }

  private void answer(Answer answer) {
    String level =
        switch (answer.kind()) {
          case ALIASES ->
              format("%.1f dB", note.aliasDb()) + atMost(note.aliasDb(), note.aliasUpperDb());
          case CLEAN -> format("none down to %.1f dB", note.aliasUpperDb());
          case UNKNOWN -> "cannot be told" + atMost(Double.NaN, note.aliasUpperDb());
        };
    line("aliases", level + (answer.takes() > 1 ? ", from " + answer.takes() + " takes" : ""));
    String margin = ifAny("; the margin to the mask is %.1f dB", note.marginDb());
    String why =
        answer.leastMarginDb() < 0 ? ": something off the harmonics is above the mask" : "";
    String unheard = note.mayBeAudible() ? "not known" + why : "no" + margin;
    line("audible", answer.audible() ? "yes" + margin : unheard);
  }

  private void figures(Detail detail) {
    String bound = atMost(note.seen(Figure.ASR), note.get(Figure.ASR_UPPER));
    if (note.hidden()) {
      line("ASR", "unknown: aliases are hidden" + bound);
    } else {
      line("ASR", db(Figure.ASR) + (detail.moves() ? " over the whole note" : "") + bound);
      line("  at its worst", detail.moves() ? worstMoment() : "");
      line("  hum", db(Figure.HUM));
      line("  jitter", db(Figure.JITTER));
      line("  stray lines", db(Figure.STRAY));
      line("  noise", db(Figure.NOISE));
      line("NMR", db(Figure.NMR));
      line("SNR", ifAny("%.1f dB, A-weighted", note.get(Figure.SNR_A)));
      line(
          "worst line",
          db(Figure.WORST)
              + ifAny(" at %.1f Hz", note.get(Figure.WORST_HZ))
              + ifAny(", the alias of harmonic %.0f", note.get(Figure.WORST_HARMONIC)));
    }
    line("keyboard", Notes.summary(detail.curve()).orElse(""));
    line("THD", db(Figure.THD));
    line(
        "  unwanted",
        joined(detail.unwanted(), it -> format("harmonic %d at %.1f dB", it.harmonic(), it.db())));
    line(
        "droop",
        ifAny("%+.2f dB", note.get(Figure.DROOP))
            + ifAny(" at %.0f Hz", note.get(Figure.DROOP_HZ)));
    line("level", db(Figure.LEVEL));
    line("DC", Tables.dc(note.get(Figure.DC)));
    line("floor", db(Figure.FLOOR));
  }

  /** The keys that a note holds, or those that it moves between. */
  static String keys(Result note) {
    DoubleSummaryStatistics range = pitches(note);
    if (range.getMax() > GLIDE * range.getMin()) {
      return Keys.name(Keys.nearest(range.getMin()))
          + "-"
          + Keys.name(Keys.nearest(range.getMax()));
    }
    List<Double> voices = note.detail().map(Detail::voicesHz).orElse(List.of());
    boolean chord = voices.size() > 1 && voices.get(voices.size() - 1) > GLIDE * voices.get(0);
    return (chord ? voices : List.of(note.get(Figure.F0)))
        .stream()
            .filter(Double::isFinite)
            .map(hz -> Keys.name(Keys.nearest(hz)))
            .distinct()
            .collect(Collectors.joining("+"));
  }

  private static DoubleSummaryStatistics pitches(Result note) {
    return note.curve().stream().mapToDouble(Aliasing.Point::f0Hz).summaryStatistics();
  }

  private static String atMost(double figureDb, double upperDb) {
    String bound = Tables.bound(figureDb, upperDb);
    return bound.isEmpty()
        ? ""
        : Double.isInfinite(upperDb) ? ", with no upper bound" : ", at most " + bound + " dB";
  }

  private String worstMoment() {
    return note.curve().stream()
        .filter(point -> point.asrDb().isPresent())
        .max(Comparator.comparingDouble(point -> point.asrDb().getAsDouble()))
        .map(
            at ->
                format(
                    "%.1f dB, %.2f s into the note, at %.1f Hz",
                    at.asrDb().getAsDouble(), at.seconds(), at.f0Hz()))
        .orElse("");
  }

  private void aliasLines(String title, List<Detail.Line> aliases) {
    if (!aliases.isEmpty()) {
      lines.add(format("  %-21s%8s%10s%8s%11s", title, "harmonic", "Hz", "dB", "margin dB"));
    }
    aliases.forEach(
        it ->
            lines.add(
                format("%31d%10.1f%8.1f%11.1f", it.harmonic(), it.hz(), it.db(), it.marginDb())));
  }

  private String db(Figure figure) {
    return ifAny("%.1f dB", note.get(figure));
  }

  private static <T> String joined(List<T> items, Function<T, String> words) {
    return items.stream().map(words).collect(Collectors.joining(", "));
  }

  private void line(String label, String value) {
    if (!value.isEmpty()) {
      lines.add(format("  %-15s%s", label, value));
    }
  }
}
