package dev.bleplab.probe.internal.plugin;

import com.sun.jna.Pointer;
import java.util.List;
import java.util.stream.Stream;

/** A block of samples for each channel of each audio bus. The main buses come first. */
public record Buses(List<List<Pointer>> inputs, List<List<Pointer>> outputs) {
  /** Allocates buses with these numbers of channels. */
  public static Buses of(Arena arena, List<Integer> inputs, List<Integer> outputs) {
    return new Buses(blocks(arena, inputs), blocks(arena, outputs));
  }

  private static List<List<Pointer>> blocks(Arena arena, List<Integer> counts) {
    return counts.stream().map(n -> Stream.generate(arena::block).limit(n).toList()).toList();
  }

  /** Any other input is a side chain, and gets silence. */
  List<Pointer> mainInput() {
    return inputs.isEmpty() ? List.of() : inputs.get(0);
  }

  List<Pointer> everyOutput() {
    return outputs.stream().flatMap(List::stream).toList();
  }
}
