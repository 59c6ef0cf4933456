package dev.bleplab.cli.sound;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.io.SampleFormat;
import dev.bleplab.method.Methods;
import dev.bleplab.synth.Player;
import dev.bleplab.synth.Score;
import dev.bleplab.synth.Synth;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code play} command. */
@Command(name = "play", description = "Play a patch from a MIDI file or keyboard, or record it.")
public final class PlayCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE.mid",
      description = "Without it, the MIDI keyboard is played.")
  private Path midiFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Record to this WAV file. A MIDI file may also go to - for a pipe.")
  private Path output;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "Of the recording: f32, f64, s16 or s24. Default: f32.")
  private SampleFormat format = SampleFormat.F32;

  @Mixin private SynthOptions synthOptions = new SynthOptions();

  @Option(
      names = "--mute-channel",
      paramLabel = "N",
      split = ",",
      description = "Leave out this channel of the file. General MIDI has drums on 10.")
  private int[] mutedChannels = {};

  @Option(
      names = "--midi-in",
      paramLabel = "NAME",
      description = "Part of the keyboard's name. Default: every keyboard.")
  private String midiIn = "";

  @Option(
      names = "--audio-out",
      paramLabel = "NAME",
      description = "Part of the sound card's name. Default: the first that works.")
  private String audioOut = "";

  @Option(
      names = "--buffer",
      paramLabel = "MS",
      description = "The sound card's buffer. Default: 30 for a keyboard, 200 for a file.")
  private Integer bufferMs;

  @Option(names = "--list-devices", description = "List the sound cards and keyboards, and stop.")
  private boolean listDevices;

  @Override
  public Integer call() throws IOException {
    if (listDevices) {
      List<String> devices = Player.devices();
      PrintWriter out = spec.commandLine().getOut();
      out.println(devices.isEmpty() ? "no audio or MIDI devices" : String.join("\n", devices));
      return Exit.DONE;
    }
    refuseOptionsThatDoNotApply();
    Score score = midiFile == null ? null : score();
    Synth synth = synthOptions.synth(output);
    refuseToOverwrite(midiFile);
    refuseToOverwrite(synthOptions.syncInput);
    for (String method : synthOptions.methods) {
      refuseToOverwrite(Methods.file(method).orElse(null));
    }
    if (score != null && output != null) {
      write(score, synth);
      warnAbout(synth);
    } else {
      performLive(score, synth);
    }
    return Exit.DONE;
  }

  private void refuseOptionsThatDoNotApply() {
    refuseIf(output == null, "needs -o", "--format");
    refuseIf(midiFile == null, "needs a MIDI file", "--mute-channel");
    refuseIf(midiFile != null, "is for a keyboard, not a MIDI file", "--midi-in");
    refuseIf(
        midiFile != null && output != null,
        "does nothing when a MIDI file is recorded with -o",
        "--audio-out",
        "--buffer");
    if (midiFile == null && isPiped()) {
      throw new IllegalArgumentException("a keyboard is recorded to a file, not to a pipe");
    }
  }

  private void refuseIf(boolean condition, String reason, String... options) {
    for (String option : options) {
      if (condition && spec.commandLine().getParseResult().hasMatchedOption(option)) {
        throw new IllegalArgumentException(option + " " + reason);
      }
    }
  }

  private void refuseToOverwrite(Path input) throws IOException {
    if (input != null && output != null && !isPiped()) {
      Outputs.requireDifferent(output, input);
    }
  }

  private boolean isPiped() {
    return output != null && Outputs.isPipe(output);
  }

  private Score score() throws IOException {
    Score score = Score.read(midiFile);
    for (int channel : mutedChannels) {
      score = score.withoutChannel(channel);
    }
    return score;
  }

  private void write(Score score, Synth synth) throws IOException {
    long frames = score.frames(synth);
    try {
      Outputs.writeWav(output, format, synthOptions.rate, frames, score.playOn(synth));
    } catch (IllegalArgumentException refused) {
      // The writer advises a change of gain, which would mislead here, where the default is not 0.
      if (synth.peak() > 1 && (format == SampleFormat.S16 || format == SampleFormat.S24)) {
        throw new IllegalArgumentException(
            "integer output would clip: " + peakAdvice(synth) + ", and so would --format f32",
            refused);
      }
      throw refused;
    }
  }

  private void performLive(Score score, Synth synth) throws IOException {
    int usualBufferMs = score == null ? 30 : 200;
    var player =
        new Player(
            synth, audioOut, bufferMs == null ? usualBufferMs : bufferMs, System.in, this::say);
    // Ctrl-C would otherwise end the process before the take is saved.
    var finished = new CompletableFuture<Boolean>();
    Runnable finishFirst =
        () -> {
          player.stop();
          finished.completeOnTimeout(false, output == null ? 3 : 300, TimeUnit.SECONDS).join();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(finishFirst));
    try {
      if (score != null) {
        player.play(score);
      } else if (output == null) {
        player.playKeyboard(midiIn);
      } else {
        player.recordKeyboard(midiIn, output, format);
      }
      warnAbout(synth);
    } catch (IOException e) {
      throw new IOException(FlagHints.added(String.valueOf(e.getMessage())), e);
    } finally {
      finished.complete(true);
    }
  }

  private void warnAbout(Synth synth) {
    synth.warnings().forEach(warning -> say("warning: " + warning));
    if (synth.peak() > 1) {
      say("warning: this clips on a sound card: " + peakAdvice(synth));
    }
  }

  private String peakAdvice(Synth synth) {
    double fits = Math.floor(10 * synthOptions.gainDb - 200 * Math.log10(synth.peak())) / 10;
    return Numbers.format("the peak is %.4g; --gain %.1f would fit", synth.peak(), fits);
  }

  private void say(String line) {
    spec.commandLine().getErr().println(FlagHints.added(line));
  }
}
