package undula.music;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/** The known figures of a note or a passage. Immutable. */
public final class Figures {
  public static final Figures NONE = new Figures(Map.of(), null, null, null, null);

  private final Map<Figure, Double> values;
  private final @Nullable Ornament ornament;

  private final @Nullable VerdictOverride override;
  private final @Nullable NoteEdit edit;
  private final @Nullable Reason reason;

  private Figures(
      Map<Figure, Double> values,
      @Nullable Ornament ornament,
      @Nullable VerdictOverride override,
      @Nullable NoteEdit edit,
      @Nullable Reason reason) {
    this.values = values;
    this.ornament = ornament;
    this.override = override;
    this.edit = edit;
    this.reason = reason;
  }

  public OptionalDouble get(Figure figure) {
    Double value = values.get(figure);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The figure, or NaN if it is unknown. */
  public double orNaN(Figure figure) {
    return values.getOrDefault(figure, Double.NaN);
  }

  /**
   * A copy with one figure set. NaN or an infinity makes it unknown.
   *
   * @hidden
   */
  @Internal
  public Figures with(Figure figure, double value) {
    Map<Figure, Double> changed = new EnumMap<>(Figure.class);
    changed.putAll(values);
    if (Double.isFinite(value)) {
      changed.put(figure, value);
    } else {
      changed.remove(figure);
    }
    return new Figures(changed, ornament, override, edit, reason);
  }

  /**
   * A copy for a note that is played as an ornament.
   *
   * @hidden
   */
  @Internal
  public Figures withOrnament(Ornament played) {
    return new Figures(values, played, override, edit, reason);
  }

  /**
   * A copy for a note on which a person has ruled.
   *
   * @hidden
   */
  @Internal
  public Figures withOverride(VerdictOverride ruling) {
    return new Figures(values, ornament, ruling, edit, reason);
  }

  /**
   * A copy for a note that a person has added or changed.
   *
   * @hidden
   */
  @Internal
  public Figures withEdit(NoteEdit made) {
    return new Figures(values, ornament, override, made, reason);
  }

  /**
   * A copy for a note that has no verdict for this reason.
   *
   * @hidden
   */
  @Internal
  public Figures withReason(Reason why) {
    return new Figures(values, ornament, override, edit, why);
  }

  Optional<Reason> reason() {
    return Optional.ofNullable(reason);
  }

  Optional<VerdictOverride> override() {
    return Optional.ofNullable(override);
  }

  Optional<NoteEdit> edit() {
    return Optional.ofNullable(edit);
  }

  Optional<Ornament> ornament() {
    return Optional.ofNullable(ornament);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Figures figures
        && values.equals(figures.values)
        && ornament == figures.ornament
        && override == figures.override
        && edit == figures.edit
        && reason == figures.reason;
  }

  @Override
  public int hashCode() {
    return values.hashCode();
  }

  @Override
  public String toString() {
    return values
        + Stream.of(ornament, override, edit, reason)
            .filter(Objects::nonNull)
            .map(mark -> " " + mark)
            .collect(Collectors.joining())
            .toLowerCase(Locale.ROOT);
  }
}
