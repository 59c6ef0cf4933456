package dev.bleplab.synth;

import static dev.bleplab.synth.Performance.RATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.osc.Tone;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;
import javax.sound.midi.Track;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreTest {
  private static Synth synth() {
    return Performance.settings(Tone::saw, "optimal").build();
  }

  private static byte[] file(String formatTracksDivision, String track) {
    String body = track.replace(" ", "");
    return HexFormat.of()
        .parseHex(
            "4d54686400000006"
                + formatTracksDivision.replace(" ", "")
                + "4d54726b"
                + HexFormat.of().toHexDigits(body.length() / 2)
                + body);
  }

  @ParameterizedTest
  @CsvSource({
    "0000 0001 0060, 60 904540, 24000",
    "0000 0001 0060, 30 ff5103 0f4240 30 904540, 36000",
    "0000 0001 0060, 30 ff5104 0f424000 30 904540, 36000",
    "0000 0001 e728, 00 ff5103 0f4240 8374 904540, 24000",
    "0000 0001 e304, 3c 904540, 24024",
    "0000 0001 0060, 00 904500 00 ff0100 60 4540, 24000"
  })
  void aNoteStartsOnItsSampleAndEndsWithTheFile(String header, String track, int start)
      throws IOException {
    Score score = Score.playable(file(header, track));
    Synth synth = synth();
    assertThat(score.frames(synth)).isEqualTo(start + 2400);
    double[] samples = new double[start + 3000];
    score.playOn(synth).fill(samples, samples.length);
    int[] sounding = IntStream.range(0, samples.length).filter(i -> samples[i] != 0).toArray();
    assertThat(sounding).startsWith(start + 1).endsWith(start + 2399);
  }

  @Property(seed = "3", tries = 30)
  void lastsAsLongAsTheJdkSays(@ForAll long seed) throws Exception {
    var random = new Random(seed);
    var sequence = new Sequence(Sequence.PPQ, 24 + random.nextInt(960));
    Track tempos = sequence.createTrack();
    Track notes = sequence.createTrack();
    for (int i = 0; i < 8; i++) {
      byte[] tempo = {(byte) (2 + random.nextInt(9)), (byte) random.nextInt(), (byte) 0x90};
      byte[] exclusive = {(byte) 0xF0, 1, 2, (byte) 0xF7};
      tempos.add(new MidiEvent(new MetaMessage(0x51, tempo, 3), random.nextInt(20_000)));
      notes.add(new MidiEvent(new ShortMessage(0x90, 60 + i, 90), random.nextInt(20_000)));
      notes.add(new MidiEvent(new ShortMessage(0xD0, i, 0), random.nextInt(20_000)));
      notes.add(new MidiEvent(new SysexMessage(exclusive, 4), random.nextInt(20_000)));
    }
    var bytes = new ByteArrayOutputStream();
    MidiSystem.write(sequence, 1, bytes);
    assertThat((Score.playable(bytes.toByteArray()).frames(synth()) - 2400.0) / RATE)
        .isCloseTo(sequence.getMicrosecondLength() / 1e6, within(1.0 / RATE));
  }

  @ParameterizedTest
  @CsvSource({
    "0002 0001 0060, 00 904540, format 2",
    "0001 0002 0060, 00 904540, cut short",
    "0001 0000 0060, 00 904540, more tracks",
    "0000 0001 0000, 00 904540, time division",
    "0000 0001 e928, 00 904540, time division",
    "0000 0001 0060, 00 4540, no known kind",
    "0000 0001 0060, 00 9045c0, above 127",
    "0000 0001 0060, 00 ff5103 000000, tempo",
    "0000 0001 0060, 00 ff5102 0f42, tempo",
    "0000 0001 0060, 00 ff01 ffffff7f, cut short",
    "0000 0001 0060, ffffffff7f 904540, longer than four",
    "0000 0001 0060, ffffff7f 904540, 3 hours",
    "0000 0001 0060, 00 904500, no notes"
  })
  void damageIsNamed(String header, String track, String cause) {
    assertThatIOException()
        .isThrownBy(() -> Score.playable(file(header, track)))
        .withMessageContaining(cause);
  }

  @Test
  void anRmidFileReadsLikeTheFileInsideIt() throws IOException {
    String inner = HexFormat.of().formatHex(file("0000 0001 0060", "60 904540"));
    byte[] wrapped = HexFormat.of().parseHex("5249464626000000524d4944646174611a000000" + inner);
    assertThat(Score.playable(wrapped).frames(synth())).isEqualTo(24_000 + 2400);
  }

  @Test
  void hugeFilesAreRefused() {
    byte[] padded = Arrays.copyOf(file("0000 0001 0060", "60 904540"), (16 << 20) + 1);
    assertThatIOException()
        .isThrownBy(() -> Score.playable(padded))
        .withMessageContaining("16 MiB");
    assertThatIOException()
        .isThrownBy(() -> Score.playable(file("000000010060", "00c000" + "0000".repeat(1_000_000))))
        .withMessageContaining("1000000 events");
  }

  @Test
  void everyTruncationIsRefused() throws IOException {
    byte[] whole = Files.readAllBytes(Path.of("examples/demo.mid"));
    for (int length = 4; length < whole.length; length++) {
      byte[] part = Arrays.copyOf(whole, length);
      assertThatIOException().isThrownBy(() -> Score.playable(part)).withMessageContaining("short");
    }
  }

  @Property(seed = "5", tries = 100)
  void aMutatedFilePlaysOrIsRefusedInWords(@ForAll long seed) throws IOException {
    var random = new Random(seed);
    byte[] bytes = Files.readAllBytes(Path.of("examples/demo.mid"));
    bytes[random.nextInt(120)] = (byte) random.nextInt();
    double[] samples = new double[RATE / 4];
    try {
      Score.playable(bytes).playOn(synth()).fill(samples, samples.length);
      assertThat(Arrays.stream(samples).allMatch(sample -> Math.abs(sample) < 8)).isTrue();
    } catch (IOException e) {
      assertThat(e.getMessage()).containsAnyOf("MIDI", "hours");
    }
  }
}
