package dev.bleplab.probe.internal.host;

import dev.bleplab.internal.text.Text;
import dev.bleplab.probe.info.Bounds;
import dev.bleplab.probe.info.Description;
import dev.bleplab.probe.info.Listed;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.subject.NotePlayer;
import dev.bleplab.probe.internal.subject.Request;
import dev.bleplab.probe.internal.subject.Sound;
import dev.bleplab.result.Fault;
import java.io.File;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;

/**
 * A plug-in, with a child process for each thread that plays it and a fresh instance for each note.
 */
public final class PluginPlayer implements NotePlayer {
  /** For reading every LV2 bundle, which runs no plug-in's code. */
  private static final double LV2_SECONDS = 60;

  /** For starting Java, before a plug-in's own time begins. */
  private static final double START_SECONDS = 5;

  private final Address address;
  private final Description description;
  private final PluginControls controls;
  private final double timeoutSeconds;
  private final Queue<Host> idle = new ConcurrentLinkedQueue<>();
  private boolean closed;

  /**
   * Checks what the user has set against the plug-in.
   *
   * @param preset a name, URI or file; empty for none
   * @param fixed the settings of every note that does not have its own
   */
  public PluginPlayer(
      Address address, String preset, Map<String, String> fixed, double timeoutSeconds)
      throws IOException {
    this.timeoutSeconds = timeoutSeconds;
    this.address = address;
    Host first = new Host();
    idle.add(first);
    try {
      description = describe(first, address, timeoutSeconds);
      controls = new PluginControls(description, preset, fixed);
    } catch (IOException | RuntimeException e) {
      first.close();
      throw e;
    }
  }

  /** Asks a plug-in what it offers. */
  public static Description describe(Address address, double timeoutSeconds) throws IOException {
    try (Host host = new Host()) {
      return describe(host, address, timeoutSeconds);
    }
  }

  private static Description describe(Host host, Address address, double timeoutSeconds)
      throws IOException {
    boolean lv2 = address.format() == Address.Format.LV2;
    if (!lv2 && !new File(address.location()).exists()) {
      throw new IOException(address.location() + ": no such file");
    }
    double seconds = timeoutSeconds + (lv2 ? LV2_SECONDS : START_SECONDS);
    return host.prepare(new Order.Describe(address), seconds);
  }

  /** Lists the installed LV2 plug-ins. */
  public static List<Listed> installedLv2() throws IOException {
    try (Host host = new Host()) {
      return host.prepare(new Order.ListLv2(), LV2_SECONDS);
    }
  }

  @Override
  public Sound play(Request request) throws Fault, IOException {
    Order.Play order = new Order.Play(address, controls.job(request));
    Host reused = idle.poll();
    Host host = reused == null ? new Host() : reused;

    try {
      if (reused == null) {
        describe(host, address, timeoutSeconds);
      }
      List<float[]> channels = host.ask(order, timeoutSeconds);
      if (channels.isEmpty()) {
        throw new IllegalArgumentException(name() + " has no audio output");
      }
      return new Sound(
          channels.stream().map(PluginPlayer::widened).toList(),
          request.rate(),
          "32-bit float",
          0,
          host.isAlive()
              ? List.of()
              : List.of("it crashed after the note, while it was being shut down"));
    } finally {
      release(host);
    }
  }

  @Override
  public boolean isInstrument() {
    return description.takesNotes();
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
    return Text.printable(description.name());
  }

  @Override
  public Map<String, String> settings() {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put(address.format().name(), (address.location() + " " + address.id()).strip());
    settings.putAll(controls.settings());
    return settings;
  }

  @Override
  public synchronized void close() {
    closed = true;
    idle.forEach(Host::close);
  }

  private synchronized void release(Host host) {
    if (host.isAlive() && !closed) {
      idle.add(host);
    } else {
      host.close();
    }
  }

  private static double[] widened(float[] samples) {
    return IntStream.range(0, samples.length).mapToDouble(i -> samples[i]).toArray();
  }
}
