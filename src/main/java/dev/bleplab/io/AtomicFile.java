package dev.bleplab.io;

import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import dev.bleplab.internal.text.Text;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/**
 * Writes a file whole or not at all: a failure leaves whatever was there before.
 *
 * <p>A write-protected file is refused. One that is replaced keeps its mode and, where the system
 * allows, its owner and group. A symbolic link is followed, and a pipe or a device is written to
 * directly.
 */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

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

  /**
   * Writes beside {@code file}, then renames into place. Missing folders are made.
   *
   * @throws IOException with a message that names the file and the cause
   */
  public static void write(Path file, Content content) throws IOException {
    try {
      if (Files.isDirectory(file)) {
        throw new IOException("it is a folder");
      }
      if (isStream(file)) {
        copy(content, Files.newOutputStream(file, StandardOpenOption.APPEND));
      } else {
        replace(followLinks(file.toAbsolutePath()), content);
      }
    } catch (FileAlreadyExistsException | NoSuchFileException e) {
      throw new IOException("cannot write " + file + ": its folder cannot hold files", e);
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + Text.cause(e), e);
    }
  }

  /** Renaming would replace a pipe or a device, or the file that standard output is added to. */
  private static boolean isStream(Path file) {
    return Files.exists(file)
        && (!Files.isRegularFile(file) || file.toString().matches("/dev/(stdout|stderr|fd/\\d+)"));
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path file) throws IOException {
    Path target = file;
    for (int seen = 0; Files.isSymbolicLink(target); seen++) {
      if (seen == MOST_LINKS) {
        throw new IOException("it is a link that leads back to itself");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private static void replace(Path target, Content content) throws IOException {
    boolean exists = Files.exists(target);
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    PosixFileAttributes old = exists && view != null ? view.readAttributes() : null;
    // The superuser may write anything, so the mode is checked as well.
    if ((exists && !Files.isWritable(target))
        || (old != null && !old.permissions().contains(OWNER_WRITE))) {
      throw new IOException("it is write-protected");
    }
    if (!Files.isDirectory(target.getParent())) {
      Files.createDirectories(target.getParent());
    }
    Path draft = target.resolveSibling(".bleplab-" + UUID.randomUUID() + ".part");
    draft.toFile().deleteOnExit();
    try {
      if (old != null) {
        // Nobody else can open the draft of a private file, even for a moment.
        Files.createFile(
            draft, PosixFilePermissions.asFileAttribute(Set.of(OWNER_READ, OWNER_WRITE)));
      }
      copy(content, Files.newOutputStream(draft));
      if (old != null) {
        inherit(draft, old);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void inherit(Path draft, PosixFileAttributes old) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (!view.readAttributes().permissions().equals(old.permissions())) {
      view.setPermissions(old.permissions());
    }
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException notPermitted) {
      // Only the superuser can give a file away. It then belongs to its writer.
    }
  }

  private static void copy(Content content, OutputStream sink) throws IOException {
    try (OutputStream out = new BufferedOutputStream(sink, 1 << 16)) {
      content.writeTo(out);
    }
  }
}
