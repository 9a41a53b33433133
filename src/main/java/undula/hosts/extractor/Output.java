package undula.hosts.extractor;

import java.util.ArrayList;
import java.util.List;
import undula.music.Pitch;
import undula.signal.PitchAxis;

/**
 * One output of a plugin. Its identifier is unique across the library.
 *
 * @param binNames one for each value of a feature
 * @param scaleTo with {@code scaleFrom}, the scale that a host starts with; both 0 for none
 */
public record Output(
    String id,
    String name,
    String description,
    String unit,
    Shape shape,
    List<String> binNames,
    double scaleFrom,
    double scaleTo) {
  /** How an output's features lie in time. */
  public enum Shape {
    /** One value at a multiple of 10 ms; unknown frames are left out. */
    CURVE,
    /** A column of values from 0 to 1 at every multiple of 10 ms. */
    PICTURE,
    /** Stretches of time, each with a value and a label. */
    REGIONS,
    /** The same, where the value is a pitch. */
    NOTES;

    public boolean dense() {
      return this == CURVE || this == PICTURE;
    }
  }

  static Output curve(String id, String name, String unit, String description) {
    return new Output(id, name, description, unit, Shape.CURVE, List.of(name), 0, 0);
  }

  static Output regions(String id, String name, String unit, String description) {
    return new Output(id, name, description, unit, Shape.REGIONS, List.of(name), 0, 0);
  }

  static Output notes(String id, String name, String unit, String description) {
    return new Output(id, name, description, unit, Shape.NOTES, List.of(name), 0, 0);
  }

  /** Left to itself, a host would stretch the least wobble over the whole pane. */
  Output scaled(double from, double to) {
    return new Output(id, name, description, unit, shape, binNames, from, to);
  }

  /** A picture over pitch. Each bin that lies on a note has its name. */
  static Output picture(String id, String name, PitchAxis axis, String description) {
    List<String> names = new ArrayList<>();
    for (int bin = 0; bin < axis.bins(); bin++) {
      double hz = Pitch.hz(axis.cents(bin));
      long off = Math.round(Pitch.deviationCents(hz, 440));
      names.add(Pitch.name(hz, 440) + (off > 0 ? " +" + off : off < 0 ? " " + off : ""));
    }
    return new Output(id, name, description, "", Shape.PICTURE, List.copyOf(names), 0, 1);
  }
}
