package dev.bleplab.cli.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** Runs a command again in a JVM with or without the vector module, which is fixed at start-up. */
final class VectorJvm {
  private static final String MODULE = "jdk.incubator.vector";
  private static final String RESTARTED = "bleplab.restarted";

  private VectorJvm() {}

  static boolean needsRestart(boolean wantVectors) {
    return !Boolean.getBoolean(RESTARTED)
        && ModuleFinder.ofSystem().find(MODULE).isPresent()
        && ModuleLayer.boot().findModule(MODULE).isPresent() != wantVectors;
  }

  static int restart(boolean wantVectors, CommandLine commandLine)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(argument -> !argument.contains(MODULE))
        .forEach(command::add);
    if (wantVectors) {
      command.add("--add-modules=" + MODULE);
    }
    command.addAll(
        List.of(
            "-D" + RESTARTED + "=true",
            "-cp",
            System.getProperty("java.class.path"),
            commandLine.getCommandSpec().root().userObject().getClass().getName()));
    command.addAll(commandLine.getParseResult().originalArgs());
    Process child = new ProcessBuilder(command).start();
    // Its errors are a line or two, so they cannot fill their pipe while the output is read.
    try (BufferedReader out = child.inputReader(StandardCharsets.UTF_8);
        BufferedReader err = child.errorReader(StandardCharsets.UTF_8)) {
      out.transferTo(commandLine.getOut());
      err.lines()
          .filter(line -> !line.contains("Using incubator modules"))
          .forEach(commandLine.getErr()::println);
    }
    return child.waitFor();
  }
}
