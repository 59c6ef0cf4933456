package dev.bleplab.probe.internal.plugin;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds CLAP and VST3 plug-ins without loading any. The two keep theirs in matching folders. */
public final class Installed extends SimpleFileVisitor<Path> {
  private final String ending;

  /** By their real paths, so that one that several links lead to is listed once. */
  private final Map<Path, Path> found = new LinkedHashMap<>();

  private Installed(String ending) {
    this.ending = ending;
  }

  /** Lists the plug-ins under CLAP_PATH or VST3_PATH, and under each system's usual folders. */
  public static List<Path> files(Address.Format format, UnaryOperator<String> environment)
      throws IOException {
    String lower = format.name().toLowerCase(Locale.ROOT);
    String home = System.getProperty("user.home");
    String path = Optional.ofNullable(environment.apply(format + "_PATH")).orElse("");
    List<String> folders = new ArrayList<>(List.of(path.split(File.pathSeparator)));
    folders.addAll(List.of(home + "/." + lower, "/usr/lib/" + lower, "/usr/local/lib/" + lower));
    folders.add(home + "/Library/Audio/Plug-Ins/" + format);
    folders.add("/Library/Audio/Plug-Ins/" + format);
    Optional.ofNullable(environment.apply("COMMONPROGRAMFILES"))
        .ifPresent(common -> folders.add(common + "/" + format));
    Optional.ofNullable(environment.apply("LOCALAPPDATA"))
        .ifPresent(local -> folders.add(local + "/Programs/Common/" + format));
    Installed search = new Installed("." + lower);
    for (String folder : folders) {
      if (new File(folder).isDirectory()) {
        Files.walkFileTree(
            Path.of(folder), Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, search);
      }
    }
    return search.found.values().stream().sorted().toList();
  }

  /** Returns a plug-in's name as its file or bundle gives it. */
  public static String name(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "");
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes)
      throws IOException {
    return add(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
    if (attributes.isRegularFile()) {
      add(file);
    }
    return FileVisitResult.CONTINUE;
  }

  /** A loop of links, or a folder that may not be read, must not hide the other plug-ins. */
  @Override
  public FileVisitResult visitFileFailed(Path file, IOException cause) {
    return FileVisitResult.CONTINUE;
  }

  /** The folder {@code ~/.vst3} has the ending too, but no name before it. */
  private boolean add(Path file) throws IOException {
    boolean isPlugin = file.toString().endsWith(ending) && !name(file).isEmpty();
    if (isPlugin) {
      found.putIfAbsent(file.toRealPath(), file);
    }
    return isPlugin;
  }
}
