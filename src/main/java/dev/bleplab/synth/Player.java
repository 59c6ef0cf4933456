package dev.bleplab.synth;

import dev.bleplab.io.SampleFormat;
import dev.bleplab.io.WavWriter;
import dev.bleplab.synth.internal.device.LiveRecording;
import dev.bleplab.synth.internal.device.MidiInputs;
import dev.bleplab.synth.internal.device.Output;
import dev.bleplab.synth.internal.device.SoundCard;
import dev.bleplab.synth.internal.voice.Envelope;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * One performance in real time. Its calls return when the score ends, when "q" is typed or after
 * {@link #stop()}. A missing or busy device throws an {@link IOException} that says so.
 */
public final class Player {
  private static final int BLOCK = Output.BLOCK;

  private final double[] block = new double[BLOCK];
  private final Synth synth;
  private final int rate;
  private final Terminal terminal;
  private final Consumer<String> messages;
  private final String audioDevice;
  private final int bufferFrames;
  private volatile boolean stopped;

  /**
   * Prepares to play a new synth.
   *
   * @param audioDevice part of the sound card's name, or "" for the first that works
   * @param bufferMs how much sound the card holds, from 5 to 1000 ms
   * @param keys typed lines: an empty one or a number picks a method, and "q" stops
   * @param messages takes lines for the player to read
   */
  public Player(
      Synth synth, String audioDevice, int bufferMs, InputStream keys, Consumer<String> messages) {
    if (bufferMs < 5 || bufferMs > 1000) {
      throw new IllegalArgumentException("the buffer must be from 5 to 1000 ms, not " + bufferMs);
    }
    this.synth = synth;
    this.audioDevice = audioDevice;
    this.messages = messages;
    rate = synth.patch.rate;
    bufferFrames = Math.max(2 * BLOCK, bufferMs * rate / 1000);
    terminal = new Terminal(synth, keys, messages);
  }

  /** Returns a line for each audio output and each MIDI input. */
  public static List<String> devices() throws IOException {
    List<String> lines = new ArrayList<>();
    SoundCard.available().forEach(card -> lines.add("audio out: " + card.getName()));
    MidiInputs.available().forEach(in -> lines.add("MIDI in: " + in.getDeviceInfo().getName()));
    return lines;
  }

  /** Plays a score through the sound card. */
  public void play(Score score) throws IOException {
    try (Output card = soundCard()) {
      perform(score.playOn(synth), score.frames(synth), card);
    }
  }

  /** Plays every keyboard with {@code midiDevice} in its name through the sound card. */
  public void playKeyboard(String midiDevice) throws IOException {
    try (MidiInputs inputs = MidiInputs.open(midiDevice);
        Output card = soundCard()) {
      perform(listenTo(inputs), Long.MAX_VALUE, card);
    }
  }

  /**
   * Records those keyboards, and sounds them too if there is a sound card. The file must be new or
   * empty. A take that would clip in an integer format is saved as 32-bit floats.
   */
  public void recordKeyboard(String midiDevice, Path file, SampleFormat format) throws IOException {
    try (MidiInputs inputs = MidiInputs.open(midiDevice);
        Output monitor = monitor();
        LiveRecording take = new LiveRecording(file, format, rate, messages)) {
      perform(
          listenTo(inputs),
          Long.MAX_VALUE,
          (samples, count) -> {
            take.append(samples, count);
            monitor.write(samples, count);
          });
    }
  }

  /** Ends the performance, letting its notes fade. Any thread may call it. */
  public void stop() {
    stopped = true;
  }

  private Output soundCard() throws IOException {
    return SoundCard.open(audioDevice, rate, bufferFrames, messages);
  }

  private Output monitor() throws IOException {
    try {
      return soundCard();
    } catch (IOException e) {
      if (!audioDevice.isEmpty()) {
        throw e;
      }
      messages.accept("no audio device can be opened: recording without sound");
      return Output.silent(rate);
    }
  }

  private Keyboard listenTo(MidiInputs inputs) throws IOException {
    var keyboard = new Keyboard(synth, System::nanoTime, bufferFrames);
    inputs.sendTo(keyboard);
    messages.accept("listening to " + String.join(", ", inputs.names()));
    return keyboard;
  }

  private void perform(WavWriter.Blocks source, long frames, Output output) throws IOException {
    terminal.showKeys();
    for (long done = 0; done < frames; done += BLOCK) {
      if (stopped || !terminal.poll()) {
        fadeOut(output);
        return;
      }
      int count = (int) Math.min(BLOCK, frames - done);
      source.fill(block, count);
      output.write(block, count);
    }
  }

  private void fadeOut(Output output) throws IOException {
    synth.releaseAll();
    for (int left = Envelope.releaseFrames(rate) + synth.latency(); left > 0; left -= BLOCK) {
      synth.process(block, 0, BLOCK);
      output.write(block, BLOCK);
    }
  }
}
