package dev.bleplab.probe.internal.host;

import dev.bleplab.probe.internal.subject.Child;
import dev.bleplab.result.Fault;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One child process that hosts plug-ins, for one thread at a time. */
final class Host implements AutoCloseable {
  private static final Pattern SIGNAL = Pattern.compile("SIG[A-Z]+|EXCEPTION_\\w+");

  private final Child child;
  private final Process process;
  private final ObjectOutputStream orders;

  Host() throws IOException {
    String classes = classPath();
    child = Child.create();
    Path folder = child.file("");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            // A plug-in may count on the 8 MB of stack that a DAW's threads have.
            "-Xss16m",
            "-XX:-CreateCoredumpOnCrash",
            "-XX:ErrorFile=" + child.file("crash"),
            "-Djna.tmpdir=" + folder,
            "-Djna.encoding=UTF-8",
            "-cp",
            classes,
            HostMain.class.getName(),
            folder.toString());
    // Plug-ins that are built on Qt abort if they find no display.
    builder.environment().putIfAbsent("QT_QPA_PLATFORM", "offscreen");
    builder.environment().put("TMPDIR", folder.toString());
    builder.environment().computeIfPresent("LV2_PATH", (name, path) -> absolute(path));
    process = child.start(builder);
    orders = new ObjectOutputStream(process.getOutputStream());
  }

  /** Asks for something that comes before any note, so that a fault is an error. */
  <T> T prepare(Order<T> order, double seconds) throws IOException {
    try {
      return ask(order, seconds);
    } catch (Fault fault) {
      throw new IOException("cannot load the plug-in: " + fault.getMessage(), fault);
    }
  }

  /** Returns the reply, even if the plug-in went on to crash while it was being shut down. */
  @SuppressWarnings("unchecked") // HostMain gives each order its own type of reply.
  <T> T ask(Order<T> order, double seconds) throws Fault, IOException {
    Path done = child.file(HostMain.DONE);
    Path file = child.file(HostMain.REPLY);
    Files.deleteIfExists(done);
    Files.deleteIfExists(file);
    boolean sent = send(order);
    try {
      child.await(() -> sent && Files.exists(done), seconds);
    } catch (Fault hang) {
      close();
      throw hang;
    }
    if (!Files.exists(file)) {
      throw crash();
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      Object reply = in.readObject();
      if (reply instanceof Order.Refusal it) {
        throw new IllegalArgumentException(
            it.cause() + (it.quotesPlugin() ? child.lastError() : ""));
      }
      if (reply instanceof Fault fault) {
        throw fault;
      }
      return (T) reply;
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  @Override
  public void close() {
    child.close();
  }

  /** Returns false if the process has gone. */
  private boolean send(Order<?> order) {
    try {
      orders.writeObject(order);
      orders.reset();
      orders.flush();
      return true;
    } catch (IOException closed) {
      return false;
    }
  }

  /** Java catches a signal in native code and aborts, so the first signal is only in its log. */
  private Fault crash() throws IOException {
    if (Files.exists(child.file("crash"))) {
      Matcher signal =
          SIGNAL.matcher(Files.readString(child.file("crash"), StandardCharsets.ISO_8859_1));
      if (signal.find()) {
        return new Fault(Fault.Kind.CRASH, "it was ended by " + signal.group());
      }
    }
    return child.crash();
  }

  /** Lilv cannot take a relative folder. It expands a tilde and variables itself. */
  private static String absolute(String path) {
    return Arrays.stream(path.split(File.pathSeparator))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> folder.matches("[~$%].*") ? folder : new File(folder).getAbsolutePath())
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Under a notebook or a test runner, the system's class path does not hold these classes. */
  private static String classPath() throws IOException {
    try {
      Class<?> jna = Class.forName("com.sun.jna.Native", false, Host.class.getClassLoader());
      return place(Host.class) + File.pathSeparator + place(jna);
    } catch (ClassNotFoundException e) {
      throw new IOException(
          "hosting plug-ins needs JNA: add net.java.dev.jna:jna to the class path", e);
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }

  private static Path place(Class<?> type) throws URISyntaxException {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }
}
