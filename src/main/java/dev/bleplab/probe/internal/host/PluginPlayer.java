package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.Description;
import dev.bleplab.probe.internal.subject.Bounds;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * A plug-in, with a child process for each thread that plays it and a fresh instance for each note.
 */
public final class PluginPlayer implements NotePlayer {
  private final Address address;
  private final Description description;
  private final PluginControls controls;
  private final double timeoutSeconds;
  private final Queue<Host> idle = new ConcurrentLinkedQueue<>();
  private boolean closed;

  /** Checks the setup against the plug-in. */
  public PluginPlayer(PluginSetup setup, double timeoutSeconds) throws IOException {
    this.timeoutSeconds = timeoutSeconds;
    address = setup.address();
    description = describe(address);
    controls = new PluginControls(setup, description);
  }

  /** Asks a plug-in what it offers. */
  public static Description describe(Address address) throws IOException {
    if (address.format() == Address.Format.CLAP && !new File(address.location()).exists()) {
      throw new IOException(address.location() + ": no such file");
    }
    try (Host host = new Host()) {
      return ((Reply.Described) host.prepare(new Order.Describe(address))).description();
    }
  }

  /** Returns the URI, name and class of each LV2 plug-in. */
  public static List<List<String>> installedLv2() throws IOException {
    try (Host host = new Host()) {
      return ((Reply.Listed) host.prepare(new Order.ListLv2())).rows();
    }
  }

  @Override
  public Sound play(Request request) throws Fault, IOException {
    Order order = new Order.Play(address, controls.job(request));
    Host rested = idle.poll();
    Host host = rested == null ? new Host() : rested;
    boolean reusable = false;
    try {
      if (rested == null) {
        host.prepare(new Order.Describe(address));
      }
      List<float[]> channels = ((Reply.Played) host.ask(order, timeoutSeconds)).channels();
      if (channels.isEmpty()) {
        throw new IllegalArgumentException(name() + " has no audio output");
      }
      reusable = host.isAlive();
      return new Sound(
          channels.stream().map(PluginPlayer::widened).toList(),
          request.rate(),
          "32-bit float",
          0,
          reusable
              ? List.of()
              : List.of("it crashed after the note, while it was being shut down"));
    } finally {
      release(host, reusable);
    }
  }

  @Override
  public boolean takes(String setting) {
    return controls.takes(setting);
  }

  @Override
  public Bounds bounds(String setting, int rate) {
    return controls.bounds(setting, rate);
  }

  @Override
  public boolean isEffect() {
    return description.isEffect();
  }

  @Override
  public String name() {
    return description.name().replaceAll("\\p{Cc}", "?");
  }

  @Override
  public Map<String, String> settings() {
    return controls.settings();
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(Host::close);
  }

  private synchronized void release(Host host, boolean reusable) {
    if (reusable && !closed) {
      idle.add(host);
    } else {
      host.close();
    }
  }

  private static double[] widened(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray();
  }
}
