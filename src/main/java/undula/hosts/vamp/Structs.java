package undula.hosts.vamp;

import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import org.jspecify.annotations.Nullable;

/** The structures of the Vamp API, version 2, that carry features. See native/vamp_abi.h. */
final class Structs {
  private Structs() {}

  /** One instance is written to many places. */
  public abstract static class Movable extends Structure {
    void writeAt(Pointer place) {
      useMemory(place);
      write();
    }
  }

  /** {@code VampFeatureList}. */
  @Structure.FieldOrder({"count", "features"})
  public static final class FeatureList extends Movable {
    public int count;
    public @Nullable Pointer features;
  }

  /** {@code VampFeature}. */
  @Structure.FieldOrder({"stamped", "sec", "nsec", "count", "values", "label"})
  public static final class Values extends Movable {
    public int stamped = 1;
    public int sec;
    public int nsec;
    public int count;
    public @Nullable Pointer values;
    public @Nullable Pointer label;
  }

  /** {@code VampFeatureV2}. */
  @Structure.FieldOrder({"known", "sec", "nsec"})
  public static final class Length extends Movable {
    public int known = 1;
    public int sec;
    public int nsec;
  }
}
