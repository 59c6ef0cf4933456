package dev.bleplab.osc;

/**
 * Makes any tone, one sample interval at a time. It cuts the interval at every reset and corner,
 * takes the waveform between cuts as a cubic, and hands each cubic to the edge buffer, which
 * corrects how it differs from the one before. So the output is exactly the kernel's view of those
 * cubics, and no waveform, sync mode or modulation needs edge rules of its own.
 */
final class Stepper {
  /** How far a cubic may stray from a modulated phase, in cycles. */
  private static final double TOLERANCE = 1e-7;

  /** A triangle's slope per cycle: what the second wave scales the first one's error by. */
  private static final double PRODUCT_SLOPE = 4;

  /** A pulse is flat between its edges, so its slices need only keep a phase's turns apart. */
  private static final double FLAT_TOLERANCE = 1e-4;

  final Accumulator second = new Accumulator(new double[] {0});

  private final double tolerance;
  private final Controls controls;
  private final SyncedPhases phases;
  private final EdgeBuffer buffer;
  private final Wiring wiring;
  private final Accumulator heard;
  private final WaveReader reader;
  private final Tone.Product product;
  private final WaveReader secondReader;
  private final double[] piece = new double[Series.TERMS];
  private final double[] factor = new double[Series.TERMS];

  Stepper(Tone tone, Wiring wiring, Controls controls, SyncedPhases phases, EdgeBuffer buffer) {
    this.controls = controls;
    this.phases = phases;
    this.buffer = buffer;
    this.wiring = wiring;
    heard = wiring.hearsMaster() ? phases.master : phases.slave;
    reader = new WaveReader(wiring.waveform(), controls.width);
    product = tone.product;
    tolerance =
        wiring.waveform() instanceof PulseWave && product == null ? FLAT_TOLERANCE : TOLERANCE;
    secondReader = product == null ? null : new WaveReader(product.waveform(), controls.width);
  }

  void step(Modulation signals, int index) {
    controls.advance(signals, index);
    phases.begin();
    aimReader();
    double roughness = reader.phase.roughness() + controls.width.roughness();
    if (product != null) {
      second.begin(controls.increment, product.ratio());
      secondReader.phase.set(second.curve);
      roughness += second.curve.roughness() + PRODUCT_SLOPE * productRoughness();
      second.finish();
    }
    // A cubic about the middle of a slice of length d misses by roughness × (d / 2)⁴.
    int slices = 1;
    for (double miss = roughness / 16; miss > tolerance && slices < EdgeRows.GRID; miss /= 16) {
      slices *= 2;
    }
    slices = Math.max(slices, reader.slicesOnGrid());
    if (product != null) {
      slices = Math.max(slices, secondReader.slicesOnGrid());
    }
    for (int slice = 0; slice < slices; slice++) {
      walk((double) slice / slices, (slice + 1.0) / slices);
    }
    phases.finish();
    buffer.now++;
  }

  /** The fourth-order part of the product of the two phases, which neither has by itself. */
  private double productRoughness() {
    reader.phase.expand(0.5, piece);
    second.curve.expand(0.5, factor);
    return Math.abs(piece[1] * factor[3])
        + Math.abs(piece[2] * factor[2])
        + Math.abs(piece[3] * factor[1]);
  }

  private void aimReader() {
    reader.phase.set(heard.curve);
    reader.phase.add(controls.phaseOffset, 1);
    if (wiring.lagsByWidth()) {
      reader.phase.add(controls.width, -1);
    }
  }

  private void walk(double from, double to) {
    double time = from;
    while (true) {
      double event = phases.nextEvent(time, to);
      while (time < event) {
        double end = reader.pieceEnd(time, event);
        end = product == null ? end : secondReader.pieceEnd(time, end);
        emit(time, end);
        time = end;
      }
      if (phases.fire(time)) {
        aimReader();
      } else if (time == to) {
        return;
      }
    }
  }

  private void emit(double from, double to) {
    double half = (to - from) / 2;
    reader.expand(from + half, piece);
    if (product != null) {
      secondReader.expand(from + half, factor);
      for (int k = 0; k < Series.TERMS; k++) {
        factor[k] *= product.gain();
      }
      factor[0] += product.offset();
      Series.multiply(piece, factor);
    }
    Series.shift(piece, -half);
    buffer.join(piece, from);
    if (from == 0) {
      double climb = wiring.waveform().climb() * heard.curve.terms[1];
      buffer.writeSample(piece, product == null ? buffer.bias(climb) : 0);
    }
    Series.shift(buffer.current, to - from);
  }
}
