package dev.bleplab.report.internal.study;

import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Tone;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One note of a recording, without its samples.
 *
 * @param partsDb its ASR, split as {@link #PARTS} names; NaN for a part that it lacks
 * @param notA the name of the wave that it was said to be and is not; else empty
 */
public record NoteStudy(
    int number,
    String format,
    double rate,
    int channel,
    double fromSeconds,
    double toSeconds,
    Scores scores,
    List<Double> partsDb,
    List<String> warnings,
    String notA,
    Course course,
    List<Double> voicesHz,
    OptionalDouble sourceRateHz,
    OptionalDouble thdDb) {
  public static final List<String> PARTS =
      List.of("Alias", "Hum", "Jitter", "Stray", "Noise", "Floor");

  public static NoteStudy of(AudioFile audio, MeasuredNote note, Optional<Tone> ideal) {
    Aliasing tone = note.aliasing();
    List<OptionalDouble> parts =
        List.of(
            tone.aliasDb(),
            tone.humDb(),
            tone.jitterDb(),
            tone.strayDb(),
            OptionalDouble.of(tone.noiseDb()),
            OptionalDouble.of(tone.floorDb()));
    Scores scores = Scores.of(ToneReading.of(tone));
    String notA =
        ideal
            .filter(wave -> scores.isRanked() && !Likeness.couldBe(wave, tone))
            .map(NoteStudy::name)
            .orElse("");
    return new NoteStudy(
        note.number(),
        audio.format(),
        audio.rate(),
        note.channel(),
        note.note().fromSeconds(),
        note.note().toSeconds(),
        notA.isEmpty() ? scores : scores.withDroop(Optional.empty()),
        parts.stream().map(part -> part.orElse(Double.NaN)).toList(),
        note.warnings(),
        notA,
        new Course(note.note().fromSeconds(), tone.curve()),
        tone.voicesHz(),
        tone.sourceRateHz(),
        tone.thdDb());
  }

  private static String name(Tone wave) {
    return wave.waveform()
        + (wave.waveform().hasWidth() ? " of width " + Numbers.round(wave.width(), 4) : "");
  }
}
