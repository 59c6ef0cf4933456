package dev.bleplab.report.internal.page;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.osc.Signal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A sound on a page, as 16-bit WAV. */
public record SoundClip(String label, Signal sound) {
  public String source() {
    ByteArrayOutputStream wav = new ByteArrayOutputStream();
    try {
      WavWriter.write(wav, SampleFormat.S16, sound);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Templates.dataUri("audio/wav", wav.toByteArray());
  }
}
