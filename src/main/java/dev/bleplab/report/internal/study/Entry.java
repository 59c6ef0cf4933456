package dev.bleplab.report.internal.study;

import dev.bleplab.plot.Ink;
import dev.bleplab.result.Result;
import java.util.Optional;
import java.util.function.Consumer;

/** An algorithm in a comparison: one of our methods, or anyone's subject. */
public interface Entry {
  String name();

  Ink ink();

  /** The note that it is ranked by. */
  Result result();

  /** That note's measurement. */
  ToneReading plain();

  Curve curve();

  /** A loop that makes that note, if there is code to time. */
  Optional<Consumer<double[]>> loop();
}
