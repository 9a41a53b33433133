package undula.io.tables;

import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How Undula knows its own layers in a session that Sonic Visualiser has saved. That keeps a
 * model's name, even if the layer is renamed, but no attribute that it does not know.
 */
public final class SessionLayers {
  /** The name of the notes, after the part's prefix. */
  public static final String NOTES = "Notes (edit these)";

  /** The name of the layer that shows their labels, which a layer of notes does not. */
  public static final String LABELS = "Labels";

  /** A label lies this many times as high as its note, clear of the bar. */
  public static final double LABEL_HEIGHT = 1.04;

  /** The level of a note whose pitch is unknown. */
  public static final double UNPITCHED_LEVEL = 0;

  // Dragging a note gives it whole Hz, and so a pitch.
  private static final double UNPITCHED_FRACTION_HZ = 0.25;

  /** One span of a layer, in samples. */
  public record Span(long start, long length, String label) {}

  private SessionLayers() {}

  /** The value at which a note without a pitch is drawn, near a height. */
  public static double unpitchedHz(double nearHz) {
    return Math.floor(nearHz) + UNPITCHED_FRACTION_HZ;
  }

  static OptionalDouble pitchHz(double hz, double level) {
    boolean unpitched = level == UNPITCHED_LEVEL && hz == unpitchedHz(hz);
    return !unpitched && hz >= PitchScale.LOWEST_HZ && hz <= PitchScale.HIGHEST_HZ
        ? OptionalDouble.of(hz)
        : OptionalDouble.empty();
  }

  /** Ends the name of a model that is only shown, so that an edit to it is noticed. */
  public static String checksum(Stream<Span> spans) {
    int sum =
        spans
            .mapToInt(span -> (span.start + " " + span.length + " " + span.label).hashCode())
            .sum();
    return " #%08x".formatted(sum);
  }
}
