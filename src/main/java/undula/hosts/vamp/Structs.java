package undula.hosts.vamp;

import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import org.jspecify.annotations.Nullable;

/** The structures of the Vamp API, version 2, that carry features. See native/vamp_abi.h. */
final class Structs {
  private Structs() {}

  /** {@code VampFeatureList}. */
  @Structure.FieldOrder({"count", "features"})
  public static final class FeatureList extends Structure {
    public int count;
    public @Nullable Pointer features;

    void writeAt(Pointer place) {
      useMemory(place);
      write();
    }
  }

  /** {@code VampFeature}. */
  @Structure.FieldOrder({"stamped", "sec", "nsec", "count", "values", "label"})
  public static final class Values extends Structure {
    public int stamped = 1;
    public int sec;
    public int nsec;
    public int count;
    public @Nullable Pointer values;
    public @Nullable Pointer label;

    void writeAt(Pointer place) {
      useMemory(place);
      write();
    }
  }

  /** {@code VampFeatureV2}. */
  @Structure.FieldOrder({"known", "sec", "nsec"})
  public static final class Length extends Structure {
    public int known = 1;
    public int sec;
    public int nsec;

    void writeAt(Pointer place) {
      useMemory(place);
      write();
    }
  }
}
