package undula.music;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import undula.internal.Internal;

/** A value for each of some parameters. Immutable. */
public final class Settings {
  private final List<Parameter> parameters;
  private final Map<Parameter, Double> values;

  private Settings(List<Parameter> parameters, Map<Parameter, Double> values) {
    this.parameters = parameters;
    this.values = values;
  }

  /**
   * These parameters, each at its default.
   *
   * @hidden
   */
  @Internal
  public static Settings defaultsOf(List<Parameter> parameters) {
    return new Settings(List.copyOf(parameters), Map.of());
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * The parameter with this identifier.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Parameter parameter(String id) {
    return parameters.stream()
        .filter(parameter -> parameter.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no parameter '" + id + "'"));
  }

  /**
   * A copy with one value changed.
   *
   * @throws IllegalArgumentException for an unknown identifier or a value out of range
   */
  public Settings with(String id, double value) {
    Parameter parameter = parameter(id);
    Map<Parameter, Double> changed = new HashMap<>(values);
    changed.put(parameter, parameter.checked(value));
    return new Settings(parameters, changed);
  }

  /** A copy with one value changed, given as text or as the name of a choice. */
  public Settings with(String id, String value) {
    return with(id, parameter(id).parse(value));
  }

  /** The value that was set, else the parameter's default. */
  public double get(Parameter parameter) {
    return values.getOrDefault(parameter, parameter.defaultValue());
  }

  /** The value of the parameter with this identifier. */
  public double get(String id) {
    return get(parameter(id));
  }

  /** The value as a user writes it; for a choice, its name. */
  public String text(Parameter parameter) {
    return parameter.format(get(parameter));
  }

  @Override
  public String toString() {
    return parameters.stream().map(p -> p.id() + "=" + text(p)).collect(Collectors.joining(" "));
  }
}
