package dev.bleplab.io.internal.audio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds recordings by extension. Unreadable formats are listed too, so that each gets an error. */
public final class Folders {
  private static final Pattern AUDIO_NAME =
      Pattern.compile(
          "(?is)[^.].*\\.(wave?|bwf|rf64|aif[fc]?|flac|mp3|og[ga]|opus|m4a|aac|wma|caf|w64|wv)");
  private static final Pattern TEXT_NAME = Pattern.compile("(?is)[^.].*\\.(txt|csv|tsv|dat)");

  private Folders() {}

  /** Lists a folder and its subfolders, by name. */
  public static List<Path> list(Path folder, boolean textToo) {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        String name = entry.getFileName().toString();
        if (Files.isDirectory(entry)) {
          boolean skipped = name.startsWith(".") || Files.isSymbolicLink(entry);
          files.addAll(skipped ? List.of() : list(entry, textToo));
        } else if (AUDIO_NAME.matcher(name).matches()
            || (textToo && TEXT_NAME.matcher(name).matches())) {
          files.add(entry);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      // Opening it then gives an error, and the other folders are still listed.
      return List.of(folder);
    }
    return files;
  }
}
