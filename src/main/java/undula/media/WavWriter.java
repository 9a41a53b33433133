package undula.media;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes a WAV file of 32-bit floats, which neither clips nor rounds. */
public final class WavWriter implements AutoCloseable {
  private static final int HEADER_BYTES = 44;
  private static final long MOST_BYTES = 0xFFFF_FFFFL - HEADER_BYTES;
  private static final String TOO_LONG = "a WAV file holds at most 4 GiB";
  private static final short FLOAT_FORMAT = 3;

  private final SeekableByteChannel file;
  private final int rateHz;
  private final int channels;
  private long bytes;

  public WavWriter(SeekableByteChannel file, int rateHz, int channels) throws IOException {
    this.file = file;
    file.position(HEADER_BYTES);
    this.rateHz = rateHz;
    this.channels = channels;
  }

  /** Refuses a recording that is known to be too long, before any work on it. */
  public static void checkFits(AudioReader reader) throws BadFile {
    if (reader.roughDurationS() * reader.rateHz() * reader.channels() * Float.BYTES > MOST_BYTES) {
      throw new BadFile(reader.file(), "it is too long to be written out: " + TOO_LONG);
    }
  }

  /** Writes the sound of any recording or film, on its clock. */
  public static void convert(Path recording, int track, Path draft) throws IOException {
    try (AudioReader reader = AudioReader.open(recording, track);
        WavWriter writer = new WavWriter(Drafts.open(draft), reader.rateHz(), reader.channels())) {
      checkFits(reader);
      reader.read((channels, count) -> writer.write(channels, 0, count));
    }
  }

  /** Appends the samples of each channel from index {@code from} up to {@code to}. */
  public void write(float[][] samples, int from, int to) throws IOException {
    ByteBuffer block = buffer(Float.BYTES * channels * (to - from));
    for (int i = from; i < to; i++) {
      for (float[] channel : samples) {
        block.putFloat(channel[i]);
      }
    }
    bytes += block.position();
    if (bytes > MOST_BYTES) {
      throw new IOException(TOO_LONG);
    }
    put(block);
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private void put(ByteBuffer filled) throws IOException {
    filled.flip();
    while (filled.hasRemaining()) {
      file.write(filled);
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      ByteBuffer header = buffer(HEADER_BYTES);
      header.put(ascii("RIFF")).putInt((int) (bytes + HEADER_BYTES - 8)).put(ascii("WAVEfmt "));
      header.putInt(16).putShort(FLOAT_FORMAT).putShort((short) channels).putInt(rateHz);
      header.putInt(rateHz * channels * Float.BYTES).putShort((short) (channels * Float.BYTES));
      header.putShort((short) Float.SIZE).put(ascii("data")).putInt((int) bytes);
      file.position(0);
      put(header);
    }
  }

  private static byte[] ascii(String tag) {
    return tag.getBytes(StandardCharsets.US_ASCII);
  }
}
