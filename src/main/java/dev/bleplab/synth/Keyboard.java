package dev.bleplab.synth;

import dev.bleplab.io.WavWriter;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.LongSupplier;
import javax.sound.midi.MidiMessage;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;

/**
 * Carries messages from a device's thread to the synth. Samples are made in bursts, so each message
 * is placed by when it came, a steady delay later, and the player's rhythm is kept.
 */
final class Keyboard implements Receiver, WavWriter.Blocks {
  /** More than a sound card's clock ever loses against the computer's. */
  private static final double DRIFT = 1e-3;

  private record Stamped(double frame, int status, int first, int second) {}

  private final Queue<Stamped> waiting = new ConcurrentLinkedQueue<>();
  private final Synth synth;
  private final LongSupplier nanoClock;
  private final long origin;
  private final int burstFrames;
  private long now;

  /** The furthest that the samples have lately run ahead of the clock, in frames. */
  private double lead = Double.NEGATIVE_INFINITY;

  Keyboard(Synth synth, LongSupplier nanoClock, int burstFrames) {
    this.synth = synth;
    this.nanoClock = nanoClock;
    this.burstFrames = burstFrames;
    origin = nanoClock.getAsLong();
  }

  private double clockFrame() {
    return (nanoClock.getAsLong() - origin) / 1e9 * synth.patch.rate;
  }

  @Override
  public void send(MidiMessage message, long deviceTime) {
    if (message instanceof ShortMessage m) {
      waiting.add(new Stamped(clockFrame(), m.getStatus(), m.getData1(), m.getData2()));
    }
  }

  @Override
  public void fill(double[] block, int count) {
    double ahead = now + count - clockFrame();
    // The cap lets go of the time that a drop-out lost.
    lead = Math.min(ahead + burstFrames, Math.max(ahead, lead - DRIFT * count));
    int done = 0;
    for (Stamped next = waiting.peek(); next != null; next = waiting.peek()) {
      long due = Math.max(done, Math.round(next.frame + lead) - now);
      if (due >= count) {
        break;
      }
      synth.process(block, done, (int) due - done);
      done = (int) due;
      synth.send(next.status, next.first, next.second);
      waiting.remove();
    }
    synth.process(block, done, count - done);
    now += count;
  }

  @Override
  public void close() {
    waiting.clear();
  }
}
