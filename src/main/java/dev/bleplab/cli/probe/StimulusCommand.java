package dev.bleplab.cli.probe;

import static dev.bleplab.cli.common.Arguments.refuseIf;
import static dev.bleplab.internal.text.Numbers.format;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.internal.text.Text;
import dev.bleplab.io.AtomicFile;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.probe.bounce.Stimulus;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code stimulus} command. */
@Command(
    name = "stimulus",
    description =
        "Write test notes for a DAW or hardware: MIDI for an instrument, sines for an effect.",
    sortOptions = false,
    footer = "%nBounce the result, then run: bleplab measure BOUNCE.wav --played FILE.mid")
public final class StimulusCommand extends Subcommand {

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE.mid|FILE.wav",
      description = "Its ending chooses the kind.")
  private Path output;

  @Option(names = "--notes", paramLabel = KeySpan.LABEL, description = KeySpan.HELP)
  private KeySpan notes = new KeySpan(21, 108, 1);

  @Option(names = "--seconds", paramLabel = "S", description = "Each note's length. Default: 1.")
  private double seconds = 1;

  @Option(names = "--gap", paramLabel = "S", description = "The silence between. Default: 0.5.")
  private double gap = 0.5;

  @Option(names = "--velocity", paramLabel = "V", description = "Of MIDI notes. Default: 100.")
  private int velocity = 100;

  @Option(names = "--rate", paramLabel = "HZ", description = "Of the WAV. Default: 48000.")
  private int rate = 48_000;

  @Option(names = "--level", paramLabel = "DB", description = "The sines' peak. Default: -6.")
  private double level = -6;

  @Override
  public Integer call() throws IOException {
    Stimulus stimulus = Stimulus.of(notes.low(), notes.high(), notes.step(), seconds, gap);
    boolean midi = Outputs.isFileOf("midi?", output);
    refuseIf(
        !midi && !Outputs.isFileOf("wav", output),
        "-o " + output + ": the name must end in .mid or .wav");
    refuseOptionsIf(midi, "is for a WAV file", "--rate", "--level");
    refuseOptionsIf(!midi, "is for a MIDI file; a WAV has --level", "--velocity");
    if (midi) {
      writeMidi(stimulus);
    } else {
      writeSines(stimulus);
    }
    String judged = Text.count(stimulus.judged(), "note");
    String takes = Text.count(stimulus.keys().size() - stimulus.judged(), "extra take");
    out()
        .println(
            format(
                "Wrote %s: %s and %s in %.1f s", output, judged, takes, stimulus.totalSeconds()));
    return Exit.DONE;
  }

  private void writeMidi(Stimulus stimulus) throws IOException {

    refuseIf(velocity < 1 || velocity > 127, "--velocity must be from 1 to 127, not " + velocity);
    AtomicFile.write(output, out -> stimulus.writeMidi(out, velocity));
  }

  private void writeSines(Stimulus stimulus) throws IOException {

    refuseIf(rate < 1000 || rate > 2_000_000, "--rate must be from 1000 to 2000000 Hz");
    refuseIf(level < -120 || level > 0, "--level must be from -120 to 0 dB");
    long frames = Math.round(rate * stimulus.totalSeconds());
    WavWriter.write(
        output, SampleFormat.F32, rate, frames, stimulus.sines(rate, Math.pow(10, level / 20)));
  }
}
