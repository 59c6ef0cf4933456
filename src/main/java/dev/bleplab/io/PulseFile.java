package dev.bleplab.io;

import dev.bleplab.internal.text.Text;
import dev.bleplab.io.internal.audio.Bytes;
import dev.bleplab.io.internal.export.ExportedTable;
import dev.bleplab.io.internal.table.ForeignTable;
import dev.bleplab.io.internal.table.TableFile;
import dev.bleplab.pulse.Pulse;
import dev.bleplab.pulse.PulseTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A pulse read from a file: one that bleplab exported, or anyone's table as text, source or WAV.
 * Its kind and layout are inferred where that is certain; otherwise the error names the {@link
 * TableHints hint} that is needed.
 *
 * <pre>{@code
 * PulseFile mine = PulseFile.read(Path.of("step.txt"), TableHints.none().withOversampling(64));
 * System.out.println(mine.description());
 * }</pre>
 */
public final class PulseFile implements Pulse {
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

  /**
   * Reads a file of up to 64 MB and 2^22 values. One that bleplab exported takes no hints.
   *
   * @throws IOException with a one-line message that starts with the file's name
   */
  public static PulseFile read(Path file, TableHints hints) throws IOException {
    try (Bytes table = Bytes.open(file, TableFile.MAX_BYTES)) {
      Optional<String> exported = TableFile.textIf(table, ExportedTable::isExport);
      if (exported.isPresent()) {
        return new PulseFile(
            ExportedTable.read(exported.get(), hints.plain()), "a table that bleplab exported");
      }
      ForeignTable foreign = ForeignTable.read(table, hints.plain());
      return new PulseFile(foreign.kernel(), foreign.description());
    } catch (IOException e) {
      throw new IOException(file + ": " + Text.cause(e), e);
    } catch (IllegalArgumentException e) {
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
}
