package dev.bleplab.io.internal.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file's bytes, read at any position and from any thread. */
public final class Bytes implements Closeable {
  private static final long MOST_TEMPORARY_BYTES = 16L << 30;

  private final FileChannel channel;
  private final long offset;

  private Bytes(FileChannel channel, long offset) {
    this.channel = channel;
    this.offset = offset;
  }

  /** Opens a file in place, or takes up to {@code mostFromPipe} bytes of a pipe or a device. */
  public static Bytes open(Path file, long mostFromPipe) throws IOException {
    try {
      if (Files.isRegularFile(file)) {
        return new Bytes(FileChannel.open(file), 0);
      }
      if (Files.isDirectory(file) && Files.isReadable(file)) {
        throw new IOException("it is a folder");
      }
      try (InputStream pipe = Files.newInputStream(file)) {
        return of(pipe, mostFromPipe);
      }
    } catch (NoSuchFileException e) {
      throw new IOException("no such file", e);
    } catch (AccessDeniedException e) {
      throw new IOException("permission denied", e);
    } catch (FileSystemException e) {
      throw new IOException(e.getReason(), e);
    }
  }

  /** Copies a stream into a temporary file, to its end or until it has {@code most} bytes. */
  static Bytes of(InputStream in, long most) throws IOException {
    Bytes copy = temporary();
    try {
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      for (int read = 0; read >= 0 && copy.size() < most; read = in.read(buffer.array())) {
        copy.append(buffer.position(read));
      }
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  /** An empty file that goes away when it is closed: room for what cannot be read in place. */
  static Bytes temporary() throws IOException {
    Path file;
    try {
      file = Files.createTempFile("bleplab", ".raw");
    } catch (IOException e) {
      throw new IOException(
          "no temporary file can be made in " + System.getProperty("java.io.tmpdir"), e);
    }
    return new Bytes(
        FileChannel.open(
            file,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE),
        0);
  }

  /** Appends all that is before the buffer's position, and empties it. */
  void append(ByteBuffer buffer) throws IOException {
    buffer.flip();
    if (channel.size() + buffer.remaining() > MOST_TEMPORARY_BYTES) {
      throw new IOException(
          "a pipe, FLAC or text may hold up to 16 GiB of samples: use a WAV file");
    }
    while (buffer.hasRemaining()) {
      channel.write(buffer, channel.size());
    }
    buffer.clear();
  }

  /** A view of all but the first {@code count} bytes, which lasts as long as this does. */
  Bytes skip(long count) {
    return new Bytes(channel, offset + count);
  }

  void clear() throws IOException {
    channel.truncate(0);
  }

  /** Returns the number of bytes. */
  public long size() throws IOException {
    return Math.max(0, channel.size() - offset);
  }

  /** Up to {@code count} bytes: fewer only at the end. */
  ByteBuffer at(long position, int count) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count);
    int read = 0;
    while (buffer.hasRemaining() && read >= 0) {
      read = channel.read(buffer, offset + position + buffer.position());
    }
    return buffer.flip();
  }

  /** Exactly {@code count} bytes of a header. */
  ByteBuffer header(long position, int count, ByteOrder order) throws IOException {
    ByteBuffer buffer = at(position, count);
    if (buffer.limit() < count) {
      throw new IOException("the file is truncated: it ends inside its header");
    }
    return buffer.order(order);
  }

  /** Returns up to {@code count} bytes, as one character each. */
  public String text(long position, int count) throws IOException {
    return ISO_8859_1.decode(at(position, count)).toString();
  }

  /** A stream that lasts as long as this does. */
  public InputStream stream(long position) throws IOException {
    return Channels.newInputStream(channel.position(offset + position));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
