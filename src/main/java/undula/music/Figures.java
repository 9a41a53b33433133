package undula.music;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The known figures of a note or a passage. Immutable. */
public final class Figures {
  public static final Figures NONE = new Figures(Map.of(), null);

  private final Map<Figure, Double> values;
  private final @Nullable Ornament ornament;

  private Figures(Map<Figure, Double> values, @Nullable Ornament ornament) {
    this.values = values;
    this.ornament = ornament;
  }

  public OptionalDouble get(Figure figure) {
    Double value = values.get(figure);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The figure, or NaN if it is unknown. */
  public double orNaN(Figure figure) {
    return values.getOrDefault(figure, Double.NaN);
  }

  /** A copy with one figure set. NaN or an infinity makes it unknown. */
  public Figures with(Figure figure, double value) {
    Map<Figure, Double> changed = new EnumMap<>(Figure.class);
    changed.putAll(values);
    if (Double.isFinite(value)) {
      changed.put(figure, value);
    } else {
      changed.remove(figure);
    }
    return new Figures(changed, ornament);
  }

  /** A copy for a note that is played as an ornament. */
  public Figures withOrnament(Ornament played) {
    return new Figures(values, played);
  }

  Optional<Ornament> ornament() {
    return Optional.ofNullable(ornament);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Figures figures
        && values.equals(figures.values)
        && ornament == figures.ornament;
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values + ornament().map(played -> " " + played.text()).orElse("");
  }
}
