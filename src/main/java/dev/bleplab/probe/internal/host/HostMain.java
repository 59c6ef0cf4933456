package dev.bleplab.probe.internal.host;

import com.sun.jna.Native;
import dev.bleplab.probe.internal.clap.ClapPlugin;
import dev.bleplab.probe.internal.lv2.Lv2Plugin;
import dev.bleplab.probe.internal.plugin.Address;
import dev.bleplab.probe.internal.plugin.BackgroundWork;
import dev.bleplab.probe.internal.plugin.Job;
import dev.bleplab.probe.internal.plugin.Loaded;
import dev.bleplab.probe.internal.plugin.Performance;
import dev.bleplab.probe.internal.vst3.Vst3Plugin;
import dev.bleplab.result.Fault;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;

/**
 * The child process that loads plug-ins. Orders come on standard input, and replies go to a file,
 * because plug-ins print what they like.
 */
public final class HostMain {
  static final String REPLY = "reply";

  /** Made once the plug-in has been shut down too, so that a crash then is not the next note's. */
  static final String DONE = "done";

  private final Path folder;
  private final Map<Address, Loaded> loaded = new HashMap<>();
  private final BackgroundWork background = new BackgroundWork();

  private HostMain(Path folder) {
    this.folder = folder;
  }

  /** Takes the folder for replies, and serves until its input or its parent ends. */
  @SuppressWarnings("FutureReturnValueIgnored") // Nothing comes after a halt.
  public static void main(String[] args) {
    // A plug-in's threads and exit handlers may hang, so the process halts without them.
    ProcessHandle.current()
        .parent()
        .ifPresent(parent -> parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1)));
    HostMain host = new HostMain(Path.of(args[0]));
    try (ObjectInputStream orders = new ObjectInputStream(System.in)) {
      while (true) {
        host.serve((Order<?>) orders.readObject());
      }
    } catch (IOException | ClassNotFoundException | RuntimeException | Error e) {
      System.err.println(e.getMessage());
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void serve(Order<?> order) throws IOException {
    try {
      if (order instanceof Order.Play play) {
        play(load(play.address()), play.job());
      } else if (order instanceof Order.Describe describe) {
        reply(load(describe.address()).describe());
      } else {
        reply(Lv2Plugin.installed());
      }
    } catch (IllegalArgumentException e) {
      reply(new Order.Refusal(e.getMessage(), false));
    }
    Files.createFile(folder.resolve(DONE));
  }

  private void play(Loaded plugin, Job job) throws IOException {
    try (Performance performance = new Performance(plugin, job)) {
      reply(performance.play(background));
    } catch (Fault fault) {
      boolean never =
          fault.kind() == Fault.Kind.RATE_REFUSED && !Performance.startsAtSomeRate(plugin, job);
      reply(never ? new Order.Refusal("the plug-in would not start", true) : fault);
    }
  }

  private Loaded load(Address address) {
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new IllegalArgumentException("hosting plug-ins needs a 64-bit Java");
    }
    return loaded.computeIfAbsent(
        address,
        at ->
            switch (at.format()) {
              case LV2 -> Lv2Plugin.find(at.location());
              case CLAP -> new ClapPlugin(at);
              case VST3 -> new Vst3Plugin(at);
            });
  }

  private void reply(Object reply) throws IOException {
    Path draft = folder.resolve("draft");
    try (ObjectOutputStream out =
        new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
      out.writeObject(reply);
    }
    Files.move(draft, folder.resolve(REPLY), StandardCopyOption.ATOMIC_MOVE);
  }
}
