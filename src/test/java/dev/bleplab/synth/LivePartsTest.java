package dev.bleplab.synth;

import static dev.bleplab.synth.Performance.RATE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.bleplab.io.AudioFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.osc.Tone;
import dev.bleplab.synth.internal.device.LiveRecording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LivePartsTest {
  private final List<String> messages = new ArrayList<>();

  @Test
  void keysKeepTheirRhythmThoughSamplesAreMadeInBursts() throws Exception {
    var nanos = new AtomicLong();
    var keyboard = new Keyboard(Performance.settings(Tone::saw, "naive").build(), nanos::get, 1024);
    List<Integer> pressed = List.of(2000, 5317, 9040, 12_801);
    List<Integer> delays = new ArrayList<>();
    double[] block = new double[128];
    int made = 0;
    int lastSound = 0;
    for (int frame = 0; frame < 15_000; frame++) {
      nanos.set(Math.round(frame * 1e9 / RATE));
      if (pressed.contains(frame)) {
        keyboard.send(new ShortMessage(ShortMessage.NOTE_ON, 60, 100), -1);
        keyboard.send(new ShortMessage(ShortMessage.NOTE_OFF, 60, 0), -1);
      }
      while (frame % 512 == 0 && made < frame + 512) {
        keyboard.fill(block, block.length);
        for (double sample : block) {
          if (sample != 0 && made > lastSound + 100) {
            delays.add(made - pressed.get(delays.size()));
          }
          lastSound = sample == 0 ? lastSound : made;
          made++;
        }
      }
    }
    assertThat(delays).hasSize(4).allSatisfy(delay -> assertThat(delay).isBetween(511, 514));
  }

  @Test
  void typedLinesChooseMethodsAndStop() throws IOException {
    Synth synth = Performance.settings(Tone::saw, "naive", "polyblep", "dpw").build();
    assertThat(type(synth, "\n")).isTrue();
    assertThat(type(synth, "3\r\n")).isTrue();
    assertThat(type(synth, "\nq")).isTrue();
    assertThat(messages).containsExactly("method 2: polyblep", "method 3: dpw", "method 1: naive");
    assertThat(type(synth, "4\nq\n")).isFalse();
    assertThat(messages).last().asString().contains("1 to 3");
  }

  private boolean type(Synth synth, String text) throws IOException {
    var keys = new ByteArrayInputStream(text.getBytes(US_ASCII));
    return new Terminal(synth, keys, messages::add).poll();
  }

  @Test
  void aTakeIsOnDiskAsItGoesAndIsNeitherClippedNorOverwritten(@TempDir Path folder)
      throws IOException {
    Path file = folder.resolve("take.wav");
    Path draft = folder.resolve("take.wav.unfinished.wav");
    double[] samples = {0.25, -1.5, 0.125};
    try (LiveRecording take = new LiveRecording(file, SampleFormat.S16, RATE, messages::add)) {
      take.append(samples, samples.length);
      assertThat(read(draft)).containsExactly(samples);
      assertThatIOException()
          .isThrownBy(() -> new LiveRecording(file, SampleFormat.F32, RATE, messages::add).close())
          .withMessageContaining("earlier take");
    }
    assertThatIOException()
        .isThrownBy(() -> new LiveRecording(file, SampleFormat.F32, RATE, messages::add).close())
        .withMessageContaining("already exists");
    assertThat(read(file)).containsExactly(samples);
    assertThat(draft).doesNotExist();
    assertThat(messages.get(0)).contains("saved as f32");
  }

  private static double[] read(Path file) throws IOException {
    try (AudioFile audio = AudioFile.open(file)) {
      return audio.read(1).samples();
    }
  }
}
