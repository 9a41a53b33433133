package undula.music;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one player or voice does. Immutable. */
public final class Part {
  private final int number;
  private final String name;
  private final List<Note> notes;
  private final List<Region> regions;
  private final Map<Trace, Curve> curves;
  private final @Nullable Sight sight;

  public Part(
      int number, String name, List<Note> notes, List<Region> regions, Map<Trace, Curve> curves) {
    this(number, name, notes, regions, curves, null);
  }

  private Part(
      int number,
      String name,
      List<Note> notes,
      List<Region> regions,
      Map<Trace, Curve> curves,
      @Nullable Sight sight) {
    this.sight = sight;
    this.number = number;
    this.name = name;
    this.notes = List.copyOf(notes);
    this.regions = List.copyOf(regions);
    this.curves = Map.copyOf(curves);
  }

  /** Counted from 1. */
  public int number() {
    return number;
  }

  /** Empty unless a score names it. */
  public String name() {
    return name;
  }

  /** Its name, or else "Part" and its number. */
  public String title() {
    return name.isEmpty() ? "Part " + number : name;
  }

  /** In order of time. */
  public List<Note> notes() {
    return notes;
  }

  /** The passages of vibrato, in order of time. */
  public List<Region> regions() {
    return regions;
  }

  /** Present if its player is seen in a film. */
  public Optional<Sight> sight() {
    return Optional.ofNullable(sight);
  }

  /** The same part with its player seen. */
  public Part with(Sight seen, Curve handPx) {
    Map<Trace, Curve> more = new HashMap<>(curves);
    more.put(Trace.HAND_PX, handPx);
    return new Part(number, name, notes, regions, more, seen);
  }

  public Curve curve(Trace trace) {
    return curves.getOrDefault(trace, Curve.UNKNOWN);
  }
}
