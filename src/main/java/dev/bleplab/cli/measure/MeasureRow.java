package dev.bleplab.cli.measure;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.measure.Droop;
import dev.bleplab.measure.Masking;
import dev.bleplab.measure.Partial;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What {@code measure} prints about one note or one bad file: figures by name, and no samples. */
final class MeasureRow {
  /** The values that are single, in the order of the CSV columns. */
  static final List<String> COLUMNS =
      List.of(
          "file",
          "format",
          "rate",
          "channel",
          "note",
          "fromSeconds",
          "toSeconds",
          "f0Hz",
          "verdict",
          "asrDb",
          "worstAliasDb",
          "worstAliasHz",
          "worstAliasHarmonic",
          "dc",
          "droopDb",
          "droopHz",
          "aliasDb",
          "humDb",
          "jitterDb",
          "strayDb",
          "noiseDb",
          "floorDb",
          "maskMarginDb",
          "aliasCount",
          "audibleAliasCount",
          "passed",
          "error");

  final List<String> warnings = new ArrayList<>();
  final List<String> failures = new ArrayList<>();
  final List<AliasLine> strongest = new ArrayList<>();
  final List<AliasLine> audible = new ArrayList<>();
  private final Map<String, Object> values = new LinkedHashMap<>();

  /** An alias, with its level against the strongest harmonic and its margin below the mask. */
  record AliasLine(int harmonic, double hz, double db, double marginDb) {
    Map<String, Object> json() {
      Map<String, Object> json = new LinkedHashMap<>();
      json.put("harmonic", harmonic);
      json.put("hz", decimals(hz, 3));
      json.put("db", decimals(db, 3));
      json.put("maskMarginDb", decimals(marginDb, 3));
      return json;
    }
  }

  private MeasureRow(String file) {
    COLUMNS.forEach(column -> values.put(column, null));
    values.put("file", file);
  }

  static MeasureRow unreadable(String file, String cause) {
    var row = new MeasureRow(file);
    row.values.put("error", cause);
    row.warnings.add(cause);
    return row;
  }

  /** Lists up to {@code lines} of the strongest aliases, and as many of the most audible. */
  static MeasureRow of(String file, AudioFile audio, MeasuredNote note, int lines) {
    var row = new MeasureRow(file);
    row.values.put("format", audio.format());
    row.values.put("rate", decimals(audio.rate(), 6));
    row.values.put("channel", note.channel());
    row.values.put("note", note.number());
    row.values.put("fromSeconds", decimals(note.note().fromSeconds(), 9));
    row.values.put("toSeconds", decimals(note.note().toSeconds(), 9));
    row.warnings.addAll(note.warnings());
    row.addFigures(note.aliasing());
    row.addLines(note.aliasing(), lines);
    return row;
  }

  private void addFigures(Aliasing tone) {
    values.put("f0Hz", decimals(tone.f0Hz(), 6));
    values.put("verdict", tone.verdict().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    values.put("asrDb", decimals(tone.asrDb(), 3));
    values.put("worstAliasDb", decimals(tone.worstAliasDb(), 3));
    values.put("worstAliasHz", decimals(tone.worstAliasHz(), 3));
    tone.worstAlias().ifPresent(alias -> values.put("worstAliasHarmonic", alias.number()));
    values.put("dc", new BigDecimal(tone.dc(), new MathContext(9)).doubleValue());
    Optional<Droop> droop = tone.droop();
    droop.ifPresent(worst -> values.put("droopDb", decimals(worst.worstDb(), 3)));
    droop.ifPresent(worst -> values.put("droopHz", decimals(worst.worstHz(), 3)));
    putIfAny("aliasDb", tone.aliasDb());
    putIfAny("humDb", tone.humDb());
    putIfAny("jitterDb", tone.jitterDb());
    putIfAny("strayDb", tone.strayDb());
    values.put("noiseDb", decimals(tone.noiseDb(), 3));
    values.put("floorDb", decimals(tone.floorDb(), 3));
    putIfAny("maskMarginDb", tone.maskMarginDb());
  }

  private void addLines(Aliasing tone, int lines) {
    Masking masking = tone.masking();
    double loudest = tone.harmonics().stream().mapToDouble(Partial::amplitude).max().orElseThrow();
    List<AliasLine> all = new ArrayList<>();
    for (Partial alias : tone.aliases()) {
      double db = 20 * Math.log10(alias.amplitude() / loudest);
      all.add(new AliasLine(alias.number(), alias.hz(), db, -masking.excessDb(alias)));
    }
    List<AliasLine> heard = all.stream().filter(line -> line.marginDb() < 0).toList();
    values.put("aliasCount", all.size());
    values.put("audibleAliasCount", heard.size());
    all.stream()
        .sorted(Comparator.comparingDouble(line -> -line.db()))
        .limit(lines)
        .forEach(strongest::add);
    heard.stream()
        .sorted(Comparator.comparingDouble(AliasLine::marginDb))
        .limit(lines)
        .forEach(audible::add);
  }

  void gate(List<String> found) {
    failures.addAll(found);
    values.put("passed", found.isEmpty() && !has("error"));
  }

  private void putIfAny(String name, OptionalDouble db) {
    db.ifPresent(value -> values.put(name, decimals(value, 3)));
  }

  /** Null for what JSON cannot hold, such as the infinite margin of an alias at 0 Hz. */
  private static BigDecimal decimals(double value, int places) {
    if (!Double.isFinite(value)) {
      return null;
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros();
    return rounded.setScale(Math.max(0, rounded.scale()), RoundingMode.UNNECESSARY);
  }

  boolean has(String name) {
    return values.get(name) != null;
  }

  Object get(String name) {
    return values.get(name);
  }

  Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>(values);
    json.put("aliases", strongest.stream().map(AliasLine::json).toList());
    json.put("audibleAliases", audible.stream().map(AliasLine::json).toList());
    json.put("failures", failures);
    json.put("warnings", warnings);
    return json;
  }
}
