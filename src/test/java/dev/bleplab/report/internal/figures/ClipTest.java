package dev.bleplab.report.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.design.Designs;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Tone;
import dev.bleplab.pulse.Pulses;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what a player is given, as the JDK's own WAV reader decodes it. */
class ClipTest {
  private static final int RATE = 48_000;

  private static double[] played(Clip clip) throws Exception {
    byte[] wav = Base64.getDecoder().decode(clip.source().replace("data:audio/wav;base64,", ""));
    byte[] pcm = AudioSystem.getAudioInputStream(new ByteArrayInputStream(wav)).readAllBytes();
    ShortBuffer codes = ByteBuffer.wrap(pcm).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    return IntStream.range(0, codes.limit()).mapToDouble(i -> codes.get(i) / 32768.0).toArray();
  }

  private static Signal second(IntToDoubleFunction sample) {
    return Signal.of(IntStream.range(0, RATE).mapToDouble(sample).toArray(), RATE);
  }

  private static double sine(double hz, int i) {
    return Math.sin(2 * Math.PI * hz * i / RATE);
  }

  private static double rmsDb(double[] samples) {
    return 10 * Math.log10(Arrays.stream(samples).map(x -> x * x).average().orElseThrow());
  }

  /** The level of one line in the unfaded middle. */
  private static double levelDb(double[] samples, double hz) {
    double sum =
        IntStream.range(RATE / 4, 3 * RATE / 4).mapToDouble(i -> samples[i] * sine(hz, i)).sum();
    return 20 * Math.log10(Math.abs(sum) / (RATE / 4.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 0.5, 30_000})
  void anyLevelPlaysSafelyWithNoDcAndNoClick(double scale) throws Exception {
    double[] sound = played(Clip.of("Tone", second(i -> scale * (2 + sine(440, i)))).get(0));
    assertThat(rmsDb(sound)).isBetween(-21.0, -20.0);
    assertThat(Arrays.stream(sound).average().orElseThrow()).isCloseTo(0, within(1e-5));
    assertThat(new double[] {sound[0], sound[sound.length - 1]}).containsOnly(0);
  }

  @Test
  void aHighRateIsPlayedAtAUsualOneWithNothingFoldedDown() throws Exception {
    double[] fast =
        IntStream.range(0, 4 * RATE)
            .mapToDouble(i -> sine(1238 / 4.0, i) + sine(43_000 / 4.0, i))
            .toArray();
    Clip clip = Clip.of("Tone", Signal.of(fast, 4 * RATE)).get(0);
    assertThat(clip.sound().rate()).isEqualTo(RATE);
    assertThat(levelDb(played(clip), 1238)).isCloseTo(clip.gainDb(), within(0.01));
    assertThat(levelDb(played(clip), 5000)).isLessThan(-100);
  }

  @Test
  void aSpikyToneIsLimitedByItsPeak() throws Exception {
    double[] sound = played(Clip.of("Tone", second(i -> i % 4000 == 0 ? 1 : 0)).get(0));
    assertThat(Arrays.stream(sound).max().orElseThrow()).isBetween(0.44, 0.502);
  }

  @Test
  void theStatedGainsAreTrueAndNothingAboveTheBandIsBoosted() throws Exception {
    Signal tone = second(i -> sine(1238, i) + 1e-5 * sine(5210, i) + 1e-3 * sine(23_000, i));
    List<Clip> clips = Clip.of(Aliasing.of(tone, 1238));
    assertThat(clips.stream().map(clip -> clip.label().replace('\u00a0', ' ')))
        .containsExactly("Tone, −17 dB", "The rest alone, 90 dB up");
    assertThat(levelDb(played(clips.get(0)), 1238)).isCloseTo(-17, within(0.01));
    double[] rest = played(clips.get(1));
    assertThat(levelDb(rest, 5210)).isCloseTo(-100 - 17 + 90, within(0.01));
    assertThat(levelDb(rest, 1238)).isLessThan(-90);
    assertThat(levelDb(rest, 23_000)).isLessThan(-90);
  }

  @Test
  void theFaintestAliasesAreNotDrownedByTheStartOfTheTone() throws Exception {
    Tone tone = Tone.saw(1237).sync(Sync.hard(1.37).soft(0.6, 1));
    Aliasing clean = Aliasing.of(tone.render(Designs.optimal(), RATE, 1), 618.5);
    List<Clip> clips = Clip.of(clean);
    double boostDb = clips.get(1).gainDb() - clips.get(0).gainDb();
    assertThat(rmsDb(played(clips.get(1))) - boostDb - rmsDb(played(clips.get(0))))
        .isCloseTo(clean.asrDb(), within(1.0));
  }

  @Test
  void thereIsNoPlayerForSilenceOrForHiddenAliases() {
    assertThat(Clip.of("Tone", second(i -> 0))).isEmpty();
    assertThat(Clip.of("Tone", second(i -> 0.3))).isEmpty();
    assertThat(Clip.of(Aliasing.of(Tone.saw(1000).render(Pulses.naive(), RATE, 1)))).hasSize(1);
  }
}
