package undula.hosts.annotator;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undula.signal.Scratch;

/** The features of one transform. Those of a long picture would fill memory, so they go to disk. */
final class Rows implements AutoCloseable {
  private static final int HELD_VALUES = 1 << 18;

  private final List<Row> held = new ArrayList<>();
  private final List<Integer> blockBytes = new ArrayList<>();
  private @Nullable Scratch file;
  private long end;
  private int heldValues;

  void add(Row row) {
    held.add(row);
    // A row itself takes as much room as some values do.
    heldValues += row.values().length + 16;
    if (heldValues > HELD_VALUES
        && held.stream().allMatch(each -> each.label().isEmpty() && !each.lasts())) {
      ByteBuffer bytes = Scratch.buffer(Float.BYTES * heldValues);
      for (Row each : held) {
        bytes
            .putDouble(each.timeS())
            .putInt(each.values().length)
            .asFloatBuffer()
            .put(each.values());
        bytes.position(bytes.position() + Float.BYTES * each.values().length);
      }
      file = file == null ? new Scratch() : file;
      file.write(end, bytes.flip());
      blockBytes.add(bytes.limit());
      end += bytes.limit();
      held.clear();
      heldValues = 0;
    }
  }

  /** Takes rows, and may fail to write them. */
  interface Sink {
    void accept(Row row) throws IOException;
  }

  void each(Sink sink) throws IOException {
    long position = 0;
    for (int count : blockBytes) {
      for (ByteBuffer bytes = Objects.requireNonNull(file).read(position, count);
          bytes.hasRemaining(); ) {
        Row row = new Row(bytes.getDouble(), Double.NaN, new float[bytes.getInt()], "", "");
        bytes.asFloatBuffer().get(row.values());
        bytes.position(bytes.position() + Float.BYTES * row.values().length);
        sink.accept(row);
      }
      position += count;
    }
    for (Row row : held) {
      sink.accept(row);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
