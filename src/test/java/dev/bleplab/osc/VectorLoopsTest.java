package dev.bleplab.osc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.bleplab.Jvm;
import dev.bleplab.method.Methods;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tests run with the vector module; this compares them with a JVM that lacks it. */
class VectorLoopsTest {
  private static final List<String> METHODS =
      List.of("optimal", "polyblep", "hann:11,phases=10,interp=linear");

  static String fingerprints() {
    var random = new Random(1);
    return IntStream.range(0, 90)
        .map(
            i ->
                Arrays.hashCode(
                    Tones.any(random)
                        .render(Methods.parse(METHODS.get(i % 3)), Samples.RATE, 0.015)
                        .samples()))
        .boxed()
        .toList()
        .toString();
  }

  public static void main(String[] args) {
    System.out.print(Oscillator.usesVectors() + " " + fingerprints());
  }

  @Test
  void vectorAndPlainLoopsGiveTheSameBits() throws IOException {
    assumeTrue(ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent());
    Process plain =
        new ProcessBuilder(Jvm.command(List.of(), getClass()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();

    assertThat(Oscillator.usesVectors()).isTrue();
    assertThat(new String(plain.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo("false " + fingerprints());
  }
}
