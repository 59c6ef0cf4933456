package dev.bleplab.probe.internal.plugin;

import com.sun.jna.Pointer;
import java.util.List;

/** A running plug-in, set up for one job. */
public interface Instance extends AutoCloseable {
  /** The frames of every block. Some plug-ins need them fixed, and a power of two. */
  int BLOCK = 256;

  /** Returns a block of floats for each channel of the main input. */
  List<Pointer> inputs();

  /** Returns a block of floats for each channel of output. */
  List<Pointer> outputs();

  /** Runs one block, with the job's note at its start if {@code strike} is true. */
  void process(boolean strike);

  @Override
  void close();

  /** Plays the job, and returns each output from the start of the note. */
  default List<float[]> perform(Job job) {
    // A quarter of a second lets smoothed parameters arrive, and an effect's filters settle.
    int lead = BLOCK * (1 + job.rate() / 4 / BLOCK);
    List<Pointer> inputs = inputs();
    List<Pointer> outputs = outputs();
    List<float[]> sound = outputs.stream().map(output -> new float[job.frames()]).toList();
    float[] sine = new float[BLOCK];
    for (int start = -lead; start < job.frames(); start += BLOCK) {
      for (int i = 0; i < BLOCK; i++) {
        sine[i] = (float) job.input().at(lead + start + i);
      }
      inputs.forEach(input -> input.write(0, sine, 0, BLOCK));
      // A plug-in's threads start before its first block, and may get work from that block.
      if (start <= BLOCK - lead) {
        BackgroundWork.await();
      }
      process(start == 0 && job.velocity() > 0);
      for (int channel = 0; start >= 0 && channel < sound.size(); channel++) {
        outputs
            .get(channel)
            .read(0, sound.get(channel), start, Math.min(BLOCK, job.frames() - start));
      }
    }
    return sound;
  }
}
