package dev.bleplab.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** An exported oscillator, built into {@code drive.c} with every warning an error. */
record CompiledHeader(Path folder) {
  private static final String WARNINGS =
      " -Wall -Wextra -pedantic -Wshadow -Wconversion -Wdouble-promotion -Werror";

  /** What came of one performance. */
  record Output(int status, int latency, int rejected, double[] samples) {
    double[] fromTimeZero() {
      return Arrays.copyOfRange(samples, latency, samples.length);
    }
  }

  static CompiledHeader build(Path parent, String header, String compiler)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(parent, "build");
    Files.writeString(folder.resolve("osc.h"), header);
    Toolchain.copyResource("drive.c", folder);
    String command = compiler + WARNINGS + " drive.c -o drive -lm";
    assertThat(Toolchain.run(folder, command.split(" "))).isEmpty();
    return new CompiledHeader(folder);
  }

  Output play(Performance performance) throws IOException, InterruptedException {
    return play(List.of(performance)).get(0);
  }

  List<Output> play(List<Performance> performances) throws IOException, InterruptedException {
    int values = performances.stream().mapToInt(each -> 5 + 4 * each.length()).sum();
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values).order(ByteOrder.nativeOrder());
    DoubleBuffer in = bytes.asDoubleBuffer();
    for (Performance each : performances) {
      in.put(new double[] {each.rate(), each.wave(), each.block(), each.resetAt(), each.length()});
      in.put(each.hz()).put(each.ratio()).put(each.width()).put(each.events());
    }
    DoubleBuffer out =
        ByteBuffer.wrap(run(bytes.array())).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    List<Output> outputs = new ArrayList<>();
    for (Performance each : performances) {
      double[] samples = new double[each.length()];
      outputs.add(new Output((int) out.get(), (int) out.get(), (int) out.get(), samples));
      out.get(samples);
    }
    return outputs;
  }

  private byte[] run(byte[] input) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path errors = folder.resolve("errors");
    Process process =
        Toolchain.builder(folder.resolve("drive").toString())
            .redirectInput(Files.write(folder.resolve("in"), input).toFile())
            .redirectOutput(out.toFile())
            .redirectError(errors.toFile())
            .start();
    boolean ended = process.waitFor(2, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertThat(ended).as("the oscillator ended").isTrue();
    assertThat(Files.readString(errors)).isEmpty();
    assertThat(process.exitValue()).isZero();
    return Files.readAllBytes(out);
  }

  /** NaN if either holds one. */
  static double difference(double[] a, double[] b) {
    return IntStream.range(0, Math.min(a.length, b.length))
        .mapToDouble(n -> Math.abs(a[n] - b[n]))
        .max()
        .orElseThrow();
  }
}
