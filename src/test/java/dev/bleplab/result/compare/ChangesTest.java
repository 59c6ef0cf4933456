package dev.bleplab.result.compare;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.bleplab.measure.Aliasing;
import dev.bleplab.osc.Signal;
import dev.bleplab.result.Place;
import dev.bleplab.result.Result;
import dev.bleplab.result.ResultReader;
import dev.bleplab.result.Run;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangesTest {
  /** A 440 Hz tone with a second harmonic, DC, and the alias of harmonic 83. */
  private static Run tone(double gainDb, double cents) {
    double step = 2 * Math.PI * 440 * Math.pow(2, cents / 1200) / 48_000;
    double gain = 0.25 * Math.pow(10, gainDb / 20);
    double[] samples = new double[12_000];
    Arrays.setAll(
        samples,
        n ->
            gain
                * (0.02
                    + Math.sin(step * n)
                    + 0.3 * Math.sin(2 * step * n)
                    + 1e-3 * Math.sin(83 * step * n)));
    return Run.of(
        "", List.of(Result.of("", Place.at(48_000), Aliasing.of(Signal.of(samples, 48_000)), 0)));
  }

  /** One saved note, whose keys are given without their quotes. */
  private static Run saved(String keys) throws IOException {
    Map<String, Object> note =
        JSON.std.mapFrom("{\"f0Hz\": 440, \"asrDb\": -34, \"floorDb\": -220, \"dc\": 0}");
    note.putAll(
        JSON.std.mapFrom("{" + keys.replaceAll("[a-z]\\w*(?=:)", "'$0'").replace('\'', '"') + "}"));
    return Run.of("", List.of(ResultReader.of(note)));
  }

  private static String headline(Changes changes) {
    return new ChangeText(changes).summary().get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "-20, 0, it is 20.0 dB quieter",
    "6, 0, it is 6.0 dB louder",
    "0, 21, it is 21 cents sharper",
    "0, -21, it is 21 cents flatter",
    "0.5, 2,"
  })
  void anotherLevelOrTuningFailsAndIsNoGain(double gainDb, double cents, String failure) {
    Change change = Changes.of(tone(0, 0), tone(gainDb, cents), 1).notes().get(0);
    assertThat(change.failures()).containsExactlyElementsOf(Stream.ofNullable(failure).toList());
    assertThat(change.gains()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          asrDb: -170, asrUpperDb: -161 | asrDb: -170, asrUpperDb: -20 | WORSE | A higher upper bound, by up to 141.0 dB
          aliasUpperDb: -161 | aliasUpperDb: -20 | WORSE | A higher upper bound
          asrUpperDb: -30 | asrUpperDb: null | WORSE | without limit
          aliasUpperDb: -20 | aliasUpperDb: -161 | SAME | none got worse
          skipped: [] | skipped: ['x'], warnings: ['x'] | WORSE | A part newly skipped
          skipped: [] | warnings: ['1 to 2 s was skipped'] | WORSE | A part newly skipped
          skipped: [] | skipped: [], warnings: ['nothing was skipped'] | SAME | none got worse
          asrDb: -250 | asrDb: -210 | SAME | none got worse
          asrDb: -250 | asrDb: -190 | WORSE | A higher ASR, by up to 60.0 dB
          asrDb: -40, aliasDb: -40, droopDb: 0 | asrDb: -50, aliasDb: -50, droopDb: -6 | WORSE | Less aliasing, by up to 10.0 dB; but duller, by up to 6.0 dB
          asrDb: -40, aliasDb: -40, dc: 0.01 | asrDb: -130, dc: 0.1 | WORSE | Less aliasing, by up to 90.0 dB; but more DC, by up to 20.0 dB
          asrDb: -40, aliasDb: -40 | asrDb: -50, aliasDb: -50 | BETTER | 1 dB: less aliasing
          aliasUpperDb: -120 | aliasDb: -70, aliasUpperDb: -69 | WORSE | More aliasing, by up to 50.0 dB
          takes: 3, noiseDb: -34, aliasDb: -80 | takes: 3, noiseDb: -34, aliasDb: -60 | WORSE | More aliasing, by up to 20.0 dB
          noiseDb: -34, aliasDb: -80 | noiseDb: -34, aliasDb: -60 | SAME | none got worse
          askedNote: 69, askedHz: 440 | askedNote: 69, askedHz: 444, f0Hz: 444 | SAME | none got worse
          askedNote: 69, settings: {drive: 1} | askedNote: 69, settings: {drive: 2} | MISSING | Missing: 1 of 1 note fails
          fault: null | fault: 'dropout' | WORSE | A new fault
          """)
  void theFirstSentenceTellsWhatChanged(
      String old, String now, Change.Verdict verdict, String words) throws IOException {
    Changes changes = Changes.of(saved(old), saved(now), 1);
    assertThat(changes.notes().get(0).verdict()).isEqualTo(verdict);
    assertThat(headline(changes)).contains(words);
  }

  @Test
  void aBellThatTheMeterRefusesIsComparedByItsAnswer() throws IOException {
    String bell =
        "f0Hz: null, asrDb: null, askedNote: 84, answer: 'aliases', takes: 3, aliasDb: %d, aliasUpperDb: -30";
    assertThat(Changes.of(saved(bell.formatted(-47)), saved(bell.formatted(-47)), 1).passed())
        .isTrue();
    assertThat(headline(Changes.of(saved(bell.formatted(-47)), saved(bell.formatted(-40)), 1)))
        .startsWith("More aliasing, by up to 7.0 dB");
  }
}
