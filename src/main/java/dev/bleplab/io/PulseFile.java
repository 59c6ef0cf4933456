package dev.bleplab.io;

import dev.bleplab.io.internal.table.ForeignTable;
import dev.bleplab.io.internal.text.TextDecoder;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A pulse read from a file: one that bleplab exported, or anyone's table as text, source or WAV.
 * Its kind and layout are inferred where that is certain; otherwise the error names the {@link
 * TableHints hint} that is needed.
 */
public final class PulseFile implements Pulse {
  private static final int MAX_MEGABYTES = 64;

  private final Pulse pulse;
  private final String description;

  private PulseFile(Pulse pulse, String description) {
    this.pulse = pulse;
    this.description = description;
  }

  /** Reads a file that says all that is needed. */
  public static PulseFile read(Path file) throws IOException {
    return read(file, TableHints.none());
  }

  /** Reads a file. Any failure has a one-line message that starts with the file's name. */
  public static PulseFile read(Path file, TableHints hints) throws IOException {
    try {
      byte[] bytes = bytesOf(file);
      if (!TextDecoder.isText(bytes)) {
        return of(ForeignTable.ofAudio(bytes, hints.plain()));
      }
      String text = TextDecoder.decode(bytes);
      if (ExportedTable.isExport(text)) {
        PulseTable table = ExportedTable.read(text, hints);
        return new PulseFile(table, "a table that bleplab exported");
      }
      return of(ForeignTable.ofText(text, hints.plain()));
    } catch (NoSuchFileException e) {
      throw new IOException(file + ": no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + ": permission denied", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Saves a table as CSV that {@link #read(Path)} gives back bit for bit. */
  public static void write(Path file, PulseTable table) throws IOException {
    AtomicFile.write(file, PulseFormat.CSV.export(table, "a saved table"));
  }

  @Override
  public PulseTable at(double rate) {
    return pulse.at(rate);
  }

  /** Says how the file was understood: its layout, kind and timing, and any change of scale. */
  public String description() {
    return description;
  }

  @Override
  public String toString() {
    return description;
  }

  private static byte[] bytesOf(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
      if (in.read() >= 0) {
        throw new IOException("it is past the limit of " + MAX_MEGABYTES + " MB for a pulse");
      }
      return bytes;
    }
  }

  private static PulseFile of(ForeignTable table) {
    return new PulseFile(table.kernel(), table.description());
  }
}
