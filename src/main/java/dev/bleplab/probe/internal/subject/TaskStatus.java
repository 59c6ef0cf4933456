package dev.bleplab.probe.internal.subject;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What Linux says of a process or a thread, and Java does not.
 *
 * @param state a letter, as {@code ps} shows it
 * @param session the id of the process that began its session
 */
public record TaskStatus(long id, String name, char state, long session) {
  /** Lists the tasks in a folder of {@code /proc}. On other systems there are none. */
  public static List<TaskStatus> under(Path folder) {
    return Arrays.stream(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
        .filter(name -> Character.isDigit(name.charAt(0)))
        .flatMap(id -> read(folder, id))
        .toList();
  }

  /** Returns whether it is running, or waits only for a processor or a disk. */
  public boolean isRunnable() {
    return state == 'R' || state == 'D';
  }

  boolean hasEnded() {
    return state == 'Z' || state == 'X';
  }

  /** The line is "id (name) state parent group session ...", and a name may hold brackets. */
  private static Stream<TaskStatus> read(Path folder, String id) {
    try {
      String line = Files.readString(folder.resolve(id + "/stat"), StandardCharsets.ISO_8859_1);
      int close = line.lastIndexOf(')');
      String[] fields = line.substring(close + 2).split(" ", 5);
      String name = line.substring(line.indexOf('(') + 1, close);
      return Stream.of(
          new TaskStatus(Long.parseLong(id), name, fields[0].charAt(0), Long.parseLong(fields[3])));
    } catch (IOException | IndexOutOfBoundsException ended) {
      return Stream.empty();
    }
  }
}
