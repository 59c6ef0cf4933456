package dev.bleplab.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** Writes a file whole or not at all: a failure leaves whatever was there before. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Produces a file's bytes. */
  @FunctionalInterface
  public interface Content {
    /** Writes every byte to {@code out}, which the caller closes. */
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes {@code text} as UTF-8. */
  public static void write(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes beside {@code file}, then renames into place. Missing folders are made. */
  public static void write(Path file, Content content) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("cannot write " + file + ": it is a folder");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // Renaming would replace the pipe or device itself.
      copy(content, Files.newOutputStream(file));
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path draft = target.resolveSibling(".bleplab-" + UUID.randomUUID() + ".part");
    OutputStream out = openDraft(draft, file);
    draft.toFile().deleteOnExit();
    try {
      copy(content, out);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static OutputStream openDraft(Path draft, Path file) throws IOException {
    try {
      if (!Files.isDirectory(draft.getParent())) {
        Files.createDirectories(draft.getParent());
      }
      return Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW);
    } catch (AccessDeniedException e) {
      throw new IOException("cannot write " + file + ": permission denied", e);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": its folder cannot hold files", e);
    }
  }

  private static void copy(Content content, OutputStream sink) throws IOException {
    try (OutputStream out = new BufferedOutputStream(sink, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
