package dev.bleplab.cli.sound;

import static dev.bleplab.cli.common.Arguments.refuseIf;

import dev.bleplab.cli.common.Exit;
import dev.bleplab.cli.common.Outputs;
import dev.bleplab.cli.common.Subcommand;
import dev.bleplab.internal.text.Numbers;
import dev.bleplab.synth.Player;
import dev.bleplab.synth.Score;
import dev.bleplab.synth.Synth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code play} command. */
@Command(name = "play", description = "Play a patch from a MIDI file or keyboard, or record it.")
public final class PlayCommand extends Subcommand {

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

  @Mixin private SynthOptions options;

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
      out().println(devices.isEmpty() ? "no audio or MIDI devices" : String.join("\n", devices));
      return Exit.DONE;
    }
    refuseOptionsThatDoNotApply();
    Score score = midiFile == null ? null : score();
    Outputs.requireDifferent(output, midiFile);
    Synth synth = options.synth(output);
    if (score != null && output != null) {
      options.sound.write(output, score.frames(synth), options.gainDb, score.playOn(synth));
      warnAbout(synth);
    } else {
      performLive(score, synth);
    }
    return Exit.DONE;
  }

  private void refuseOptionsThatDoNotApply() {
    refuseOptionsIf(output == null, "needs -o", "--format");
    refuseOptionsIf(options.sound.sweepToHz == null, "needs --sweep-to", "--sweep-seconds");
    refuseOptionsIf(midiFile == null, "needs a MIDI file", "--mute-channel");
    refuseOptionsIf(midiFile != null, "is for a keyboard, not a MIDI file", "--midi-in");
    refuseOptionsIf(
        midiFile != null && output != null,
        "does nothing when a MIDI file is recorded with -o",
        "--audio-out",
        "--buffer");
    refuseIf(
        midiFile == null && Outputs.isPipe(output),
        "a keyboard is recorded to a file, not to a pipe");
  }

  private Score score() throws IOException {
    Score score = Score.read(midiFile);
    for (int channel : mutedChannels) {
      score = score.withoutChannel(channel);
    }
    return score;
  }

  private void performLive(Score score, Synth synth) throws IOException {
    int usualBufferMs = score == null ? 30 : 200;
    Player player =
        new Player(
            synth,
            audioOut,
            bufferMs == null ? usualBufferMs : bufferMs,
            System.in,
            err()::println);
    // Ctrl-C would otherwise end the process before the take is saved.
    CompletableFuture<Boolean> finished = new CompletableFuture<>();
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
        player.recordKeyboard(midiIn, output, options.sound.format);
      }
      warnAbout(synth);
    } catch (IOException e) {
      // With no file to write, only a device can have failed.
      String flags = output == null ? " (see --list-devices, and -o FILE.wav)" : "";
      throw new IOException(e.getMessage() + flags, e);
    } finally {
      finished.complete(true);
    }
  }

  private void warnAbout(Synth synth) {
    synth.warnings().forEach(warning -> err().println("warning: " + warning));
    if (synth.peak() > 1) {
      double fits = Math.floor(10 * options.gainDb - 200 * Math.log10(synth.peak())) / 10;
      String words = "warning: this clips on a sound card: the peak is %.4g; --gain %.1f would fit";
      err().println(Numbers.format(words, synth.peak(), fits));
    }
  }
}
