package dev.bleplab.probe.internal.plugin;

import static dev.bleplab.probe.internal.plugin.Instance.BLOCK;

import com.sun.jna.Pointer;
import dev.bleplab.result.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One note on a fresh instance, played in the same way whatever the plug-in's format. */
public final class Performance implements AutoCloseable {
  private final Job job;
  private final Instance instance;

  /** Null while the instance is not active. */
  private Buses buses;

  /** Creates the instance. */
  public Performance(Loaded plugin, Job job) {
    this.job = job;
    // Noise and random phases must not depend on which notes this process played before.
    Binary.libc("srand").invokeVoid(new Object[] {1});
    instance = plugin.create(job);
  }

  /** Returns whether a plug-in starts at any common rate. If not, the rate is not the cause. */
  public static boolean startsAtSomeRate(Loaded plugin, Job job) {
    return IntStream.of(48_000, 44_100, 96_000)
        .anyMatch(
            rate -> {
              try (Performance trial = new Performance(plugin, job.atRate(rate))) {
                return trial.activate();
              }
            });
  }

  /** Plays the job, and returns each output from the start of the note. */
  public List<float[]> play(BackgroundWork background) throws Fault {
    // A quarter of a second lets smoothed parameters arrive, and an effect's filters settle.
    int lead = BLOCK * (1 + job.rate() / 4 / BLOCK);
    List<float[]> sound = new ArrayList<>();
    for (int start = -lead; start < job.frames(); start += BLOCK) {
      if ((buses == null || instance.takeRestartRequest()) && !activate()) {
        throw new Fault(Fault.Kind.RATE_REFUSED, "it would not start at " + job.rate() + " Hz");
      }
      // A plug-in's threads start before its first block, and may get work from that block.
      if (start <= BLOCK - lead) {
        background.await(job, start + lead);
      }
      feed(lead + start);
      instance.process(start == 0 && job.velocity() > 0);
      if (start >= 0) {
        collect(sound, start);
      }
    }
    return sound;
  }

  @Override
  public void close() {
    deactivate();
    instance.close();
  }

  private boolean activate() {
    deactivate();
    buses = instance.activate().orElse(null);
    // A restart that was asked for before or during this activation is no longer needed.
    instance.takeRestartRequest();
    return buses != null;
  }

  private void deactivate() {
    if (buses != null) {
      instance.deactivate();
      buses = null;
    }
  }

  private void feed(int from) {
    float[] block = new float[BLOCK];
    for (int i = 0; i < BLOCK && job.input().amplitude() > 0; i++) {
      block[i] = (float) job.input().at(from + i);
    }
    buses.mainInput().forEach(input -> input.write(0, block, 0, BLOCK));
  }

  private void collect(List<float[]> sound, int start) {
    List<Pointer> outputs = buses.everyOutput();
    for (int channel = 0; channel < outputs.size(); channel++) {
      if (channel == sound.size()) {
        sound.add(new float[job.frames()]);
      }
      int count = Math.min(BLOCK, job.frames() - start);
      outputs.get(channel).read(0, sound.get(channel), start, count);
    }
  }
}
