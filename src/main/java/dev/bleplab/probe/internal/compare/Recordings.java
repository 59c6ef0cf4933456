package dev.bleplab.probe.internal.compare;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.MeasuredNote;
import dev.bleplab.io.internal.result.Figures;
import dev.bleplab.io.internal.result.MeasureData;
import dev.bleplab.io.internal.result.MeasureRow;
import dev.bleplab.measure.MeterOptions;
import dev.bleplab.measure.Note;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/** Measures a recording for a comparison. */
public final class Recordings {
  private Recordings() {}

  /**
   * Hands over the JSON object of each note of each channel, so that a recording and a saved run
   * are compared in one way. A channel that has no note says why.
   */
  public static void measure(
      Path file, AudioFile audio, MeterOptions meter, Consumer<Map<String, Object>> objects)
      throws IOException {

    for (int channel = 1; channel <= audio.channels(); channel++) {

      try {
        audio.measure(
            channel, meter, note -> objects.accept(MeasureData.object(row(file, audio, note))));
      } catch (IllegalArgumentException noNote) {
        objects.accept(
            MeasureData.object(MeasureRow.unreadable(file.toString(), noNote.getMessage())));
      }
    }
  }

  private static MeasureRow row(Path file, AudioFile audio, MeasuredNote found) {
    Note note = found.note();
    MeasureRow.Part part =
        new MeasureRow.Part(
            audio.format(),
            audio.rate(),
            found.channel(),
            found.number(),
            note.fromSeconds(),
            note.toSeconds());
    return MeasureRow.measured(file.toString(), part, Figures.of(note.aliasing(), 0))
        .warned(found.warnings());
  }
}
