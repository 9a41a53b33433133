package undula.hosts.vamp;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import undula.hosts.extractor.Feature;
import undula.hosts.extractor.Output;

/** Features laid out for a host, in one block of native memory that lives until it is closed. */
final class Reply implements AutoCloseable {
  private static final long NANOS = 1_000_000_000;
  private static final int ALIGNMENT = 8;

  private final Structs.FeatureList list = new Structs.FeatureList();
  private final Structs.Values values = new Structs.Values();
  private final Structs.Length length = new Structs.Length();
  private final Memory memory;
  private final long originNs;
  private long used;

  /**
   * Lays out features.
   *
   * @param originNs the host's time of the first sample
   */
  Reply(List<Output> outputs, List<Feature> features, long originNs) {
    this.originNs = originNs;
    long bytes = aligned((long) outputs.size() * list.size());
    for (Feature feature : features) {
      bytes += 2L * values.size() + aligned((long) Float.BYTES * feature.values().length);
      bytes += aligned(3L * feature.label().length() + 1);
    }
    // A spare slot, since JNA checks each structure against the size of the block.
    memory = new Memory(bytes + values.size());
    memory.clear();
    Pointer lists = take((long) outputs.size() * list.size());
    for (int i = 0; i < outputs.size(); i++) {
      String id = outputs.get(i).id();
      List<Feature> own = features.stream().filter(f -> f.output().id().equals(id)).toList();
      Pointer slots = take(2L * own.size() * values.size());
      for (int k = 0; k < own.size(); k++) {
        write(own.get(k), slots, k, own.size());
      }
      list.count = own.size();
      list.features = own.isEmpty() ? null : slots;
      list.writeAt(lists.share((long) i * list.size()));
    }
  }

  /** The host's array of one list for each output. */
  Pointer lists() {
    return memory;
  }

  /**
   * The API puts all the features first, and then all their durations in slots of the same size.
   */
  private void write(Feature feature, Pointer slots, int index, int count) {
    long timeNs = originNs + Math.round(feature.timeS() * NANOS);
    values.sec = (int) (timeNs / NANOS);
    values.nsec = (int) (timeNs % NANOS);
    values.count = feature.values().length;
    Pointer numbers = take((long) Float.BYTES * values.count);
    numbers.write(0, feature.values(), 0, values.count);
    values.values = numbers;
    byte[] label = feature.label().getBytes(StandardCharsets.UTF_8);
    Pointer text = take(label.length + 1L);
    text.write(0, label, 0, label.length);
    values.label = text;
    values.writeAt(slots.share((long) index * values.size()));
    if (!Double.isNaN(feature.durationS())) {
      long durationNs = Math.round(feature.durationS() * NANOS);
      length.sec = (int) (durationNs / NANOS);
      length.nsec = (int) (durationNs % NANOS);
      length.writeAt(slots.share((long) (count + index) * values.size()));
    }
  }

  private Pointer take(long bytes) {
    Pointer place = new Pointer(Pointer.nativeValue(memory) + used);
    used += aligned(bytes);
    return place;
  }

  private static long aligned(long bytes) {
    return (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
  }

  @Override
  public void close() {
    memory.close();
  }
}
