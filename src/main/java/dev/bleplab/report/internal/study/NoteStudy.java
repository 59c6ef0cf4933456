package dev.bleplab.report.internal.study;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.measure.Aliasing;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One note of a recording, without its samples.
 *
 * @param partsDb its ASR, split as {@link #PARTS} names; NaN for a part that it lacks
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
    List<String> warnings) {
  public static final List<String> PARTS =
      List.of("Alias", "Hum", "Jitter", "Stray", "Noise", "Floor");

  public static NoteStudy of(AudioFile audio, MeasuredNote note) {
    Aliasing tone = note.aliasing();
    List<OptionalDouble> parts =
        List.of(
            tone.aliasDb(),
            tone.humDb(),
            tone.jitterDb(),
            tone.strayDb(),
            OptionalDouble.of(tone.noiseDb()),
            OptionalDouble.of(tone.floorDb()));
    return new NoteStudy(
        note.number(),
        audio.format(),
        audio.rate(),
        note.channel(),
        note.note().fromSeconds(),
        note.note().toSeconds(),
        Scores.of(Reading.of(tone)),
        parts.stream().map(part -> part.orElse(Double.NaN)).toList(),
        note.warnings());
  }
}
