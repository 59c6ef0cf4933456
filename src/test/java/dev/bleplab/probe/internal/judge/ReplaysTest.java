package dev.bleplab.probe.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bleplab.measure.MeterOptions;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Result;
import dev.bleplab.witness.Sounds;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A take that cannot be had is no fault of the note's, and another is found. */
class ReplaysTest {
  private record Player(Function<Request, List<double[]>> channels) implements NotePlayer {
    @Override
    public Sound play(Request request) {
      return new Sound(channels.apply(request), request.rate(), "64-bit float", 0, List.of());
    }

    @Override
    public boolean takes(String name) {
      return true;
    }

    @Override
    public String name() {
      return "bell";
    }
  }

  private static double[] bell(Request request, double aliasDb) {
    return Sounds.bell(request.hz(), request.rate(), request.frames(), aliasDb, request.rate());
  }

  private static Result judge(Function<Request, List<double[]>> channels) {
    Criteria criteria =
        new Criteria(
            MeterOptions.defaults(),
            Optional.empty(),
            Optional.empty(),
            0,
            25,
            OptionalInt.empty());
    return new Judge(new Player(channels), criteria, List.of())
        .judge(Request.of(84, 48_000, 0.4))
        .result();
  }

  @Test
  void theHighestKeyOfAParametersRangeIsJudgedByTheKeysBelow() {
    Result result =
        judge(
            request -> {
              new Bounds(20, 1050, false).check("Frequency", request.hz());
              return List.of(bell(request, -55));
            });
    assertThat(result.aliasDb()).isCloseTo(-55, within(1.5));
  }

  @Test
  void aChannelThatOtherKeysLackIsJudgedByOtherRates() {
    Result result =
        judge(
            request ->
                request.key() == 84
                    ? List.of(bell(request, -300), bell(request, -55))
                    : List.of(bell(request, -300)));
    assertThat(result.place().channel()).isEqualTo(2);
    assertThat(result.aliasDb()).isCloseTo(-55, within(1.5));
  }
}
