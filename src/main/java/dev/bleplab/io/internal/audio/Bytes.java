package dev.bleplab.io.internal.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;

/**
 * A file's bytes from some offset on, read at any position and from any thread.
 *
 * @param opened the file and the temporary ones made for it, which all close together
 */
public record Bytes(FileChannel channel, long offset, List<FileChannel> opened)
    implements Closeable {
  private static final long MOST_TEMPORARY_BYTES = 16L << 30;

  private Bytes(FileChannel channel) {
    this(channel, 0, new ArrayList<>(List.of(channel)));
  }

  /** Opens a file in place, or takes a little over {@code mostFromPipe} bytes of a pipe. */
  public static Bytes open(Path file, long mostFromPipe) throws IOException {
    if (Files.isRegularFile(file)) {
      return new Bytes(FileChannel.open(file));
    }
    if (Files.isDirectory(file) && Files.isReadable(file)) {
      throw new IOException("it is a folder");
    }
    try (InputStream pipe = Files.newInputStream(file)) {
      return of(pipe, mostFromPipe);
    }
  }

  /** Copies a stream into a temporary file, to its end or until it has over {@code most} bytes. */
  public static Bytes of(InputStream in, long most) throws IOException {
    Bytes copy = new Bytes(temporary());
    try {
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      for (int read = 0; read >= 0 && copy.size() <= most; read = in.read(buffer.array())) {
        copy.write(buffer.position(read), copy.size());
      }
      return copy;
    } catch (IOException e) {
      copy.close();
      throw e;
    }
  }

  /** Returns an empty file, as room for what cannot be read in place. */
  Bytes scratch() throws IOException {
    opened.add(temporary());
    return new Bytes(opened.get(opened.size() - 1), 0, opened);
  }

  private static FileChannel temporary() throws IOException {
    try {
      return FileChannel.open(
          Files.createTempFile("bleplab", ".raw"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw new IOException(
          "no temporary file can be made in " + System.getProperty("java.io.tmpdir"), e);
    }
  }

  /** Writes all that is before the buffer's position, and empties it. */
  void write(ByteBuffer buffer, long position) throws IOException {
    if (position + buffer.position() > MOST_TEMPORARY_BYTES) {
      throw new IOException(
          "a pipe, FLAC or text may hold up to 16 GiB of samples: use a WAV file");
    }
    for (buffer.flip(); buffer.hasRemaining(); ) {
      channel.write(buffer, position + buffer.position());
    }
    buffer.clear();
  }

  /** Returns a view of all but the first {@code count} bytes. */
  Bytes skip(long count) {
    return new Bytes(channel, offset + count, opened);
  }

  /** Returns the number of bytes. */
  public long size() throws IOException {
    return Math.max(0, channel.size() - offset);
  }

  /** Up to {@code count} bytes: fewer only at the end. */
  ByteBuffer at(long position, int count) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(count);
    for (int read = 0; buffer.hasRemaining() && read >= 0; ) {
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
  String text(long position, int count) throws IOException {
    return ISO_8859_1.decode(at(position, count)).toString();
  }

  /** Returns a stream from the start. Only the latest one may be read. */
  public InputStream stream() throws IOException {
    return Channels.newInputStream(channel.position(offset));
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(opened.toArray(Closeable[]::new));
  }
}
