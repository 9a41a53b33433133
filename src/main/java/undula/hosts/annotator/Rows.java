package undula.hosts.annotator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.signal.Scratch;

/** The features of one transform. Those of a long picture would fill memory, so they go to disk. */
final class Rows implements Iterable<Row>, AutoCloseable {
  private static final int HELD_VALUES = 1 << 18;

  private final List<Row> held = new ArrayList<>();
  private final List<Supplier<List<Row>>> stored = new ArrayList<>();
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
      Scratch scratch = file == null ? new Scratch() : file;
      long position = end;
      int count = bytes.position();
      file = scratch;
      scratch.write(position, bytes.flip());
      stored.add(() -> decoded(scratch.read(position, count)));
      end += count;
      held.clear();
      heldValues = 0;
    }
  }

  private static List<Row> decoded(ByteBuffer bytes) {
    List<Row> rows = new ArrayList<>();
    while (bytes.hasRemaining()) {
      Row row = new Row(bytes.getDouble(), Double.NaN, new float[bytes.getInt()], "", "");
      bytes.asFloatBuffer().get(row.values());
      bytes.position(bytes.position() + Float.BYTES * row.values().length);
      rows.add(row);
    }
    return rows;
  }

  /** Holds one stored block in memory at a time. */
  @Override
  public Iterator<Row> iterator() {
    return Stream.concat(stored.stream().flatMap(block -> block.get().stream()), held.stream())
        .iterator();
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
    }
  }
}
