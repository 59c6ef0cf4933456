package dev.bleplab.osc.internal.phase;

import static dev.bleplab.osc.internal.control.SixPoint.LOOKAHEAD;

import dev.bleplab.osc.internal.control.Control;
import dev.bleplab.osc.internal.control.Curve;
import dev.bleplab.osc.internal.control.SixPoint;
import dev.bleplab.osc.internal.loop.Loops;

/** A multiple of another track, plus the phase offset, less a multiple of the width. */
final class ShiftedTrack extends PhaseTrack {
  private final Control offset;
  private final Control width;
  private final int widths;
  private final double[] added = SixPoint.newChunk();
  private PhaseTrack source;
  private double scale;

  /** The offset may be null. */
  ShiftedTrack(Control offset, Control width, int widths) {
    this.offset = offset;
    this.width = width;
    this.widths = widths;
  }

  /** Whether the part that is added stands still, so that the source itself will do. */
  boolean shiftIsStill() {
    return (offset == null || offset.isStill()) && (widths == 0 || width.isStill());
  }

  double stillShift() {
    return (offset == null ? 0 : offset.stillValue()) - widths * width.stillValue();
  }

  void follow(PhaseTrack track, double multiple) {
    source = track;
    scale = multiple;
    runBySamples();
  }

  void extend(int from, int to) {
    int first = from + LOOKAHEAD;
    int end = to + LOOKAHEAD + 1;
    if (source.isSteady()) {
      Loops.line(
          samples, first, end, Loops.STEPS, scale * source.at(-LOOKAHEAD), scale * source.speed());
      bulge = 0;
    } else {
      Loops.line(samples, first, end, source.samples, 0, scale);
      bulge = Math.abs(scale) * source.bulge;
    }
    if (offset != null) {
      offset.write(added, first, end, 1);
      Loops.addScaled(samples, first, end, added, 1);
      bulge += offset.bulge(from, to);
    }
    if (widths != 0) {
      width.write(added, first, end, 1);
      Loops.addScaled(samples, first, end, added, -widths);
      bulge += widths * width.bulge(from, to);
    }
  }

  @Override
  void fit(Curve into, int interval) {
    if (source.isSteady()) {
      into.setLine(scale * source.at(interval), scale * source.speed());
    } else {
      into.setLine(0, 0);
      into.add(source.curve(interval), scale);
    }
    if (offset != null) {
      offset.addTo(into, interval, 1);
    }
    if (widths != 0) {
      width.addTo(into, interval, -widths);
    }
  }
}
