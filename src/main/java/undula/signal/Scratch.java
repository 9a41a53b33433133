package undula.signal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file that goes when it is closed, or when the process ends. Any thread may use it.
 */
public final class Scratch implements AutoCloseable {
  private final FileChannel file;

  public Scratch() {
    try {
      file =
          FileChannel.open(
              Files.createTempFile("undula", ".scratch"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  /** Writes a buffer from its start to its limit. */
  public void write(long position, ByteBuffer bytes) {
    try {
      for (bytes.rewind(); bytes.hasRemaining(); ) {
        file.write(bytes, position + bytes.position());
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  public ByteBuffer read(long position, int count) {
    ByteBuffer bytes = buffer(count);
    try {
      while (bytes.hasRemaining()) {
        if (file.read(bytes, position + bytes.position()) < 0) {
          throw new IOException("it was cut short");
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    return bytes.flip();
  }

  /** Blames the temporary folder, and not the file that was being worked on. */
  public static UncheckedIOException failure(IOException cause) {
    String reason =
        cause instanceof NoSuchFileException
            ? "it does not exist"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    String folder = System.getProperty("java.io.tmpdir");
    return new UncheckedIOException(
        new IOException(
            "the temporary folder "
                + folder
                + " cannot be used ("
                + reason
                + "); make room there, or name another in TMPDIR",
            cause));
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }
}
