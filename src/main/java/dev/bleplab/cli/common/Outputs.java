package dev.bleplab.cli.common;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.io.error.ClippingException;
import dev.bleplab.method.Methods;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Where {@code -o} goes: to a pipe, or to a file that the command does not read. */
public final class Outputs {
  private Outputs() {}

  public static boolean isPipe(Path output) {
    return output.toString().equals("-");
  }

  public static void writeWav(
      Path output, SampleFormat format, int rate, long frames, WavWriter.Blocks blocks)
      throws IOException {
    try {
      if (isPipe(output)) {
        // Not System.out, which would hide a closed pipe and render on.
        OutputStream pipe = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
        WavWriter.write(pipe, format, rate, frames, blocks);
      } else {
        WavWriter.write(output, format, rate, frames, blocks);
      }
    } catch (IOException e) {
      throw isPipe(output)
          ? new IOException("cannot write to standard output: " + e.getMessage(), e)
          : e;
    } catch (ClippingException e) {
      throw new IllegalArgumentException(
          e.explain(
              "--gain %.1f (added to any gain already given) would fit, and so would --format %s"),
          e);
    }
  }

  public static void requireNotRead(Path output, String method) throws IOException {
    Optional<Path> table = Methods.file(method);
    if (table.isPresent()) {
      requireDifferent(output, table.get());
    }
  }

  public static void requireDifferent(Path output, Path input) throws IOException {
    if (Files.exists(output) && Files.exists(input) && Files.isSameFile(input, output)) {
      throw new IllegalArgumentException("-o would overwrite the input " + input);
    }
  }
}
