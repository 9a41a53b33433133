package undula.music;

import java.util.List;

/** Everything found in one recording. Immutable. */
public final class Analysis {
  private final double durationS;
  private final Settings settings;
  private final List<Part> parts;
  private final List<String> warnings;

  public Analysis(double durationS, Settings settings, List<Part> parts, List<String> warnings) {
    this.durationS = durationS;
    this.settings = settings;
    this.parts = List.copyOf(parts);
    this.warnings = List.copyOf(warnings);
  }

  public double durationS() {
    return durationS;
  }

  /** How many multiples of 10 ms lie in the recording. */
  public int frames() {
    return (int) Math.ceil(durationS * Curve.FRAMES_PER_S - 1e-9);
  }

  public Settings settings() {
    return settings;
  }

  /** At least one. */
  public List<Part> parts() {
    return parts;
  }

  /** What a user should know before trusting the figures, such as that the file is cut short. */
  public List<String> warnings() {
    return warnings;
  }

  /** The figures of the whole recording. */
  public Summary summary() {
    return new Summary(parts);
  }
}
