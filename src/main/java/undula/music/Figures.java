package undula.music;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;

/** The known figures of a note or a passage. Immutable. */
public final class Figures {
  private static final List<Figure> ALL = List.of(Figure.values());

  public static final Figures NONE =
      new Figures(ALL.stream().mapToDouble(figure -> Double.NaN).toArray(), null, null, null, null);

  // In the order of ALL. An array, since a comparison may hold millions of notes.
  private final double[] values;
  private final @Nullable Ornament ornament;

  private final @Nullable VerdictOverride override;
  private final @Nullable NoteEdit edit;
  private final @Nullable Reason reason;

  private Figures(
      double[] values,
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
    double value = orNaN(figure);
    return Double.isNaN(value) ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** The figure, or NaN if it is unknown. */
  @SuppressWarnings("EnumOrdinal")
  public double orNaN(Figure figure) {
    return values[figure.ordinal()];
  }

  /**
   * A copy with one figure set. NaN or an infinity makes it unknown.
   *
   * @hidden
   */
  @Internal
  @SuppressWarnings("EnumOrdinal")
  public Figures with(Figure figure, double value) {
    double[] changed = values.clone();
    changed[figure.ordinal()] = Double.isFinite(value) ? value : Double.NaN;
    return new Figures(changed, ornament, override, edit, reason);
  }

  Figures rounded() {
    double[] rounded = new double[values.length];
    Arrays.setAll(rounded, i -> Rounding.of(values[i], ALL.get(i).decimals()));
    return new Figures(rounded, ornament, override, edit, reason);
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
        && Arrays.equals(values, figures.values)
        && ornament == figures.ornament
        && override == figures.override
        && edit == figures.edit
        && reason == figures.reason;
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return ALL.stream()
            .filter(figure -> get(figure).isPresent())
            .map(figure -> figure + "=" + orNaN(figure))
            .collect(Collectors.joining(", ", "{", "}"))
        + Stream.of(ornament, override, edit, reason)
            .filter(Objects::nonNull)
            .map(mark -> " " + mark)
            .collect(Collectors.joining())
            .toLowerCase(Locale.ROOT);
  }
}
