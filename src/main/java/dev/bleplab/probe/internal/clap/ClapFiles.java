package dev.bleplab.probe.internal.clap;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where CLAP plug-ins are installed. */
public final class ClapFiles {
  private static final int DEEPEST = 4;

  private ClapFiles() {}

  /** Lists the files under CLAP_PATH and the usual folders, without loading any. */
  public static List<Path> installed() throws IOException {
    String home = System.getProperty("user.home");
    List<String> folders =
        new ArrayList<>(
            List.of(System.getenv().getOrDefault("CLAP_PATH", "").split(File.pathSeparator)));
    folders.addAll(List.of(home + "/.clap", "/usr/lib/clap", "/usr/local/lib/clap"));
    folders.addAll(List.of(home + "/Library/Audio/Plug-Ins/CLAP", "/Library/Audio/Plug-Ins/CLAP"));
    Set<Path> files = new LinkedHashSet<>();
    for (String folder : folders) {
      if (!folder.isEmpty() && Files.isDirectory(Path.of(folder))) {
        try (Stream<Path> all =
            Files.walk(Path.of(folder), DEEPEST, FileVisitOption.FOLLOW_LINKS)) {
          all.filter(file -> file.toString().endsWith(".clap")).sorted().forEach(files::add);
        }
      }
    }
    return List.copyOf(files);
  }

  /** Returns a plug-in's name as its file gives it. */
  public static String name(Path file) {
    return file.getFileName().toString().replaceFirst("\\.clap$", "");
  }

  /** On macOS a plug-in is a bundle, with its library inside. */
  static Path library(Path file) {
    return Files.isDirectory(file) ? file.resolve("Contents/MacOS").resolve(name(file)) : file;
  }
}
