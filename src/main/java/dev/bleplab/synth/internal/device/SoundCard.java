package dev.bleplab.synth.internal.device;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;

/** Plays the mix on both speakers, in 24 bits where it can. It warns when it clips or runs dry. */
public final class SoundCard implements Output {
  private final SourceDataLine line;
  private final AudioFormat format;
  private final Consumer<String> messages;
  private final byte[] bytes;
  private long written;
  private boolean clipped;
  private boolean ranDry;

  private SoundCard(SourceDataLine line, Consumer<String> messages) {
    this.line = line;
    this.messages = messages;
    format = line.getFormat();
    bytes = new byte[BLOCK * format.getFrameSize()];
  }

  public static List<Mixer.Info> available() {
    var playback = new Line.Info(SourceDataLine.class);
    return Arrays.stream(AudioSystem.getMixerInfo())
        .filter(info -> AudioSystem.getMixer(info).isLineSupported(playback))
        .toList();
  }

  /** Opens the first device that works and has {@code part} in its name. */
  public static SoundCard open(String part, int rate, int bufferFrames, Consumer<String> messages)
      throws IOException {
    String problem = "no audio device" + DeviceNames.wanted(part) + " was found";
    for (Mixer.Info mixer : available()) {
      if (!DeviceNames.matches(mixer.getName(), part)) {
        continue;
      }
      for (int[] layout : new int[][] {{24, 2}, {16, 2}, {24, 1}, {16, 1}}) {
        var format = new AudioFormat((float) rate, layout[0], layout[1], true, false);
        try {
          SourceDataLine line = AudioSystem.getSourceDataLine(format, mixer);
          line.open(format, bufferFrames * format.getFrameSize());
          line.start();
          return new SoundCard(line, messages);
        } catch (LineUnavailableException | IllegalArgumentException e) {
          problem =
              "the audio device " + mixer.getName() + " is busy or cannot play " + rate + " Hz";
        }
      }
    }
    throw new IOException(problem + "; record to a file instead");
  }

  @Override
  public void write(double[] block, int count) throws IOException {
    int bits = format.getSampleSizeInBits();
    int fullScale = 1 << (bits - 1);
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (!clipped && Math.abs(block[i]) > 1) {
        clipped = true;
        messages.accept("warning: the sound is clipping; lower the gain");
      }
      int code =
          (int) Math.max(-fullScale, Math.min(fullScale - 1, Math.rint(block[i] * fullScale)));
      for (int channel = 0; channel < format.getChannels(); channel++) {
        for (int shift = 0; shift < bits; shift += 8) {
          bytes[size++] = (byte) (code >> shift);
        }
      }
    }
    if (!ranDry && written > line.getBufferSize() && line.available() >= line.getBufferSize()) {
      ranDry = true;
      messages.accept(
          "warning: the sound card ran dry; use a longer buffer, or play fewer methods");
    }
    if (line.write(bytes, 0, size) < size) {
      throw new IOException("the audio device stopped taking sound");
    }
    written += size;
  }

  @Override
  public void close() {
    line.drain();
    line.close();
  }
}
