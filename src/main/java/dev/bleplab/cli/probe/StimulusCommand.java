package dev.bleplab.cli.probe;

import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.probe.bounce.Stimulus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code stimulus} command. */
@Command(
    name = "stimulus",
    description =
        "Write test notes for a DAW or hardware: MIDI for an instrument, sines for an effect.",
    sortOptions = false,
    footer = "%nBounce the result, then run: bleplab measure BOUNCE.wav --played FILE.mid")
public final class StimulusCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.mid|FILE.wav",
      description = "Its ending chooses the kind.")
  private Path output;

  @Option(
      names = "--notes",
      paramLabel = KeySpan.LABEL,
      converter = KeySpan.Converter.class,
      description = "MIDI keys, both ends included. Default: 21:108.")
  private KeySpan notes = new KeySpan(21, 108, 1);

  @Option(names = "--seconds", paramLabel = "S", description = "Each note's length. Default: 1.")
  private double seconds = 1;

  @Option(names = "--gap", paramLabel = "S", description = "The silence between. Default: 0.5.")
  private double gap = 0.5;

  @Option(names = "--velocity", paramLabel = "V", description = "Of MIDI notes. Default: 100.")
  private Integer velocity;

  @Option(names = "--rate", paramLabel = "HZ", description = "Of the WAV. Default: 48000.")
  private Integer rate;

  @Option(names = "--level", paramLabel = "DB", description = "The sines' peak. Default: -6.")
  private Double level;

  @Override
  public Integer call() throws IOException {
    Stimulus stimulus = Stimulus.of(notes.low(), notes.high(), notes.step(), seconds, gap);
    if (output.toString().matches("(?is).*\\.midi?")) {
      writeMidi(stimulus);
    } else if (output.toString().matches("(?is).*\\.wav")) {
      writeSines(stimulus);
    } else {
      throw new IllegalArgumentException("-o " + output + ": the name must end in .mid or .wav");
    }
    spec.commandLine()
        .getOut()
        .println(
            format(
                "Wrote %s: %s and %s in %.1f s",
                output,
                Text.count(stimulus.judged(), "note"),
                Text.count(stimulus.keys().size() - stimulus.judged(), "extra take"),
                stimulus.totalSeconds()));
    return Exit.DONE;
  }

  private void writeMidi(Stimulus stimulus) throws IOException {
    if (rate != null || level != null) {
      throw new IllegalArgumentException("--rate and --level are for a WAV file");
    }
    int strength = velocity == null ? 100 : velocity;
    if (strength < 1 || strength > 127) {
      throw new IllegalArgumentException("--velocity must be from 1 to 127, not " + strength);
    }
    AtomicFile.write(output, out -> stimulus.writeMidi(out, strength));
  }

  private void writeSines(Stimulus stimulus) throws IOException {
    int hz = rate == null ? 48_000 : rate;
    double db = level == null ? -6 : level;
    if (velocity != null) {
      throw new IllegalArgumentException("--velocity is for a MIDI file; a WAV has --level");
    }
    if (hz < 1000 || hz > 2_000_000 || db < -120 || db > 0) {
      throw new IllegalArgumentException(
          "--rate must be from 1000 to 2000000 Hz, and --level from -120 to 0 dB");
    }

    long frames = Math.round(hz * stimulus.totalSeconds());
    WavWriter.write(
        output, SampleFormat.F32, hz, frames, stimulus.sines(hz, Math.pow(10, db / 20)));
  }
}
