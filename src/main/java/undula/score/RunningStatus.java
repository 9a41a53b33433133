package undula.score;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;

/**
 * Writes out the status byte of every event of a MIDI file. Some programs let a running status last
 * over a meta event, against the standard. Players accept that, and Java 17's reader does not.
 */
final class RunningStatus {
  private static final int TRACK_CHUNK = 0x4D54726B;
  private static final int END_OF_TRACK = 0x2F;
  private static final int HIGH_BIT = 0x80;

  private final ByteBuffer in;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private RunningStatus(ByteBuffer in) {
    this.in = in;
  }

  /**
   * The same file without running status, and without what follows its last whole chunk.
   *
   * @throws java.nio.BufferUnderflowException if a track ends within an event
   */
  static byte[] expanded(byte[] file) {
    ByteBuffer chunks = ByteBuffer.wrap(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    while (chunks.remaining() >= 2 * Integer.BYTES) {
      int type = chunks.getInt();
      int length = chunks.getInt();
      if (length < 0 || length > chunks.remaining()) {
        break;
      }
      byte[] content = new byte[length];
      chunks.get(content);
      if (type == TRACK_CHUNK) {
        content = new RunningStatus(ByteBuffer.wrap(content)).track();
      }
      out.writeBytes(
          ByteBuffer.allocate(2 * Integer.BYTES).putInt(type).putInt(content.length).array());
      out.writeBytes(content);
    }
    return out.toByteArray();
  }

  private byte[] track() {
    int running = 0;
    boolean ended = false;
    while (!ended && in.hasRemaining()) {
      copyVariableLength();
      int status = (in.get(in.position()) & HIGH_BIT) == 0 ? running : in.get() & 0xFF;
      out.write(status);
      if (status >= SysexMessage.SYSTEM_EXCLUSIVE) {
        ended = status == MetaMessage.META && copyByte() == END_OF_TRACK;
        copy(copyVariableLength());
      } else {
        running = status;
        int command = status & 0xF0;
        copy(
            command == ShortMessage.PROGRAM_CHANGE || command == ShortMessage.CHANNEL_PRESSURE
                ? 1
                : 2);
      }
    }
    return out.toByteArray();
  }

  private int copyVariableLength() {
    int value = 0;
    int next;
    do {
      next = copyByte();
      value = (value << 7) | (next & ~HIGH_BIT);
    } while ((next & HIGH_BIT) != 0);
    return value;
  }

  private void copy(int count) {
    for (int i = 0; i < count; i++) {
      copyByte();
    }
  }

  private int copyByte() {
    int value = in.get() & 0xFF;
    out.write(value);
    return value;
  }
}
