package dev.bleplab.measure.internal.analog;

import dev.bleplab.osc.Sync;
import dev.bleplab.osc.Sync.Direction;
import dev.bleplab.osc.Tone;
import dev.bleplab.osc.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * A tone's master and slave phases in continuous time, counted in samples. It shares no code with
 * the oscillator: phases come from closed forms, and resets from scanning and bisection.
 */
final class AnalogPhases {
  private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(12, 0, 1);

  /** From a reset on, an accumulator's phase is its offset plus or minus its free-running one. */
  private record Run(double offset, int direction) {
    double at(double free) {
      return offset + direction * free;
    }
  }

  private record Offsets(Run master, Run slave) {
    Offsets(double master, double slave) {
      this(new Run(master, 1), new Run(slave, 1));
    }
  }

  private record Reset(double time, boolean ofMaster, double target) {}

  final double ratio;

  /** Short enough that no phase turns round twice within it. */
  final double scanStep;

  private final Tone tone;
  private final double rate;
  private final Sync sync;
  private final double[] masterTriggers;
  private final double[] slaveTriggers;
  private final boolean masterLeads;
  private final boolean slaveLeads;
  private final boolean slaveLeadsAtFirst;
  private final boolean sweeps;
  private final List<Double> sweptCycles = new ArrayList<>(List.of(0.0));
  private final TreeMap<Double, Offsets> history = new TreeMap<>();
  private final PriorityQueue<Reset> due =
      new PriorityQueue<>(Comparator.comparingDouble(Reset::time));
  private double scanned;

  AnalogPhases(Tone tone, double rate) {
    this.tone = tone;
    this.rate = rate;
    sync = tone.sync().orElse(Sync.hard(1));
    if (sync.direction() == Direction.EXTERNAL) {
      throw new IllegalArgumentException("a tone synced to samples has no exact analog form");
    }
    ratio = tone.sync().isPresent() ? sync.ratio() : Math.pow(2, -tone.octavesDown());
    masterLeads = tone.sync().isPresent() && sync.direction() != Direction.SLAVE_RESETS_MASTER;
    slaveLeads = sync.direction() != Direction.MASTER_RESETS_SLAVE;
    slaveLeadsAtFirst = slaveLeads && (!masterLeads || ratio > 1);
    masterTriggers = triggers(sync.masterWave().orElse(tone.waveform()), masterLeads);
    slaveTriggers = triggers(tone.waveform(), slaveLeads);
    sweeps = tone.frequencyHzAt(Double.POSITIVE_INFINITY) != tone.frequencyHz();
    scanStep =
        rate
            / Math.max(
                rate * 1e-9,
                Math.max(8 * fastestHz(), 2048 * Math.max(tone.fm().hz(), tone.pwm().hz())));
    scanned = -sync.delaySamples();
    history.put(0.0, new Offsets(master(0), slave(0)));
  }

  private double[] triggers(Waveform wave, boolean leads) {
    if (!leads || sync.threshold().isEmpty()) {
      return new double[] {0};
    }
    double[] crossings = wave.risingCrossings(sync.threshold().getAsDouble(), tone.width());
    if (crossings.length == 0) {
      throw new IllegalArgumentException("the waveform never rises through the sync threshold");
    }
    return crossings;
  }

  /** Which way the master or the slave is facing: −1 while reversing sync has it turned round. */
  int direction(double t, boolean ofMaster) {
    return t <= 0 ? 1 : (ofMaster ? offsets(t).master() : offsets(t).slave()).direction();
  }

  double fastestHz() {
    double pitch =
        Math.max(
            Math.abs(tone.frequencyHz()), Math.abs(tone.frequencyHzAt(Double.POSITIVE_INFINITY)));
    double second = tone.product().map(Tone.Product::ratio).orElse(1.0);
    return (pitch + Math.abs(tone.fm().depth())) * Math.max(1, Math.max(ratio, second));
  }

  /** The integral of the pitch from time 0. */
  double cycles(double t) {
    double omega = 2 * Math.PI * tone.fm().hz() / rate;
    double fm = omega == 0 ? 0 : tone.fm().depth() / rate * (1 - Math.cos(omega * t)) / omega;
    if (!sweeps || t <= 0) {
      return fm + tone.frequencyHz() / rate * t;
    }
    int whole = (int) t;
    for (int n = sweptCycles.size() - 1; n < whole; n++) {
      sweptCycles.add(sweptCycles.get(n) + swept(n, 1));
    }
    return fm + sweptCycles.get(whole) + swept(whole, t - whole);
  }

  private double swept(double from, double length) {
    return GAUSS.integrate(u -> tone.frequencyHzAt((from + u * length) / rate)) * length / rate;
  }

  double master(double t) {
    if (t > 0) {
      return offsets(t).master().at(cycles(t));
    }
    return slaveLeadsAtFirst ? following(t, ratio, 1) : cycles(t);
  }

  double slave(double t) {
    if (t > 0) {
      return offsets(t).slave().at(ratio * cycles(t));
    }
    return masterLeads && !slaveLeadsAtFirst ? following(t, 1, ratio) : ratio * cycles(t);
  }

  /** A number that changes at every reset. */
  double epoch(double t) {
    if (t > 0) {
      scanTo(t);
      return history.floorKey(t);
    }
    double leader = (slaveLeadsAtFirst ? ratio : 1) * cycles(t - sync.delaySamples());
    return masterLeads || slaveLeads ? triggersUpTo(slaveLeadsAtFirst, leader) - 1e9 : -1;
  }

  /** Before time 0, the follower is where steady hard sync has it. */
  private double following(double t, double leaderSpeed, double followerSpeed) {
    double leader = leaderSpeed * cycles(t - sync.delaySamples());
    return sync.resetPhase()
        + followerSpeed
            / leaderSpeed
            * (leader - trigger(slaveLeadsAtFirst, triggersUpTo(slaveLeadsAtFirst, leader)));
  }

  private long triggersUpTo(boolean ofSlave, double phase) {
    double[] triggers = ofSlave ? slaveTriggers : masterTriggers;
    long count = (long) Math.floor(phase) * triggers.length - 1;
    for (double trigger : triggers) {
      count += trigger <= phase - Math.floor(phase) ? 1 : 0;
    }
    return count;
  }

  private double trigger(boolean ofSlave, long number) {
    double[] triggers = ofSlave ? slaveTriggers : masterTriggers;
    return Math.floorDiv(number, triggers.length)
        + triggers[Math.floorMod(number, triggers.length)];
  }

  private Offsets offsets(double t) {
    scanTo(t);
    return history.floorEntry(t).getValue();
  }

  private void scanTo(double t) {
    while ((masterLeads || slaveLeads) && scanned <= t) {
      double end = Math.min(scanned + scanStep, scanned < 0 ? 0 : Double.POSITIVE_INFINITY);
      end = due.isEmpty() ? end : Math.min(end, due.peek().time());
      Reset byMaster = masterLeads ? nextTrigger(false, end) : null;
      end = byMaster == null ? end : byMaster.time();
      Reset bySlave = slaveLeads ? nextTrigger(true, end) : null;
      Reset first = bySlave == null ? byMaster : bySlave;
      scanned = first == null ? end : first.time();
      if (first != null) {
        due.add(new Reset(scanned + sync.delaySamples(), first.ofMaster(), first.target()));
      }
      while (!due.isEmpty() && due.peek().time() <= scanned) {
        apply(due.poll());
      }
    }
  }

  private Reset nextTrigger(boolean bySlave, double end) {
    if (scanned < 0 && bySlave != slaveLeadsAtFirst) {
      return null;
    }
    Offsets latest = scanned < 0 ? new Offsets(0, 0) : history.lastEntry().getValue();
    DoubleUnaryOperator leader =
        t -> bySlave ? latest.slave().at(ratio * cycles(t)) : latest.master().at(cycles(t));
    long before = triggersUpTo(bySlave, leader.applyAsDouble(scanned));
    long after = triggersUpTo(bySlave, leader.applyAsDouble(end));
    if (after == before) {
      return null;
    }
    double time =
        AnalogWave.firstChange(
            scanned, end, t -> triggersUpTo(bySlave, leader.applyAsDouble(t)) != before);
    // Running backward, the follower goes to where it was when the leader came this way.
    double since = after > before ? 0 : trigger(bySlave, before) - trigger(bySlave, before - 1);
    return new Reset(time, bySlave, sync.resetPhase() + since * (bySlave ? 1 / ratio : ratio));
  }

  private void apply(Reset reset) {
    Offsets latest = history.lastEntry().getValue();
    double free = (reset.ofMaster() ? 1 : ratio) * cycles(reset.time());
    Run before = reset.ofMaster() ? latest.master() : latest.slave();
    double phase = before.at(free);
    if (reset.time() > 0
        && sync.resetsAt(Math.min(Math.nextDown(1.0), phase - Math.floor(phase)))) {
      // A hair past the target, so that rounding cannot make the reset itself a trigger.
      double offset =
          reset.target()
              - free
              + (sync.direction() == Direction.BOTH ? 4 * Math.ulp(1 + Math.abs(free)) : 0);
      Run run =
          sync.isReversing()
              ? new Run(phase + before.direction() * free, -before.direction())
              : new Run(offset, 1);
      history.put(
          reset.time(),
          reset.ofMaster() ? new Offsets(run, latest.slave()) : new Offsets(latest.master(), run));
    }
  }
}
