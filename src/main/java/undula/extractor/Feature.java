package undula.extractor;

import java.util.function.Consumer;
import undula.music.Curve;
import undula.music.Decimals;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.Region;
import undula.music.Trace;

/**
 * One result of a plugin.
 *
 * @param durationS NaN for a dense output
 */
@SuppressWarnings("ArrayRecordComponent")
public record Feature(Output output, double timeS, double durationS, float[] values, String label) {
  static Feature ofFrame(Output output, int frame, float... values) {
    return new Feature(output, Curve.timeS(frame), Double.NaN, values, "");
  }

  static Feature ofRegion(Output output, Region region, String prefix) {
    float[] value = {rounded(region.extentCents(), Figure.EXTENT_CENTS.decimals())};
    String label = prefix + label(region.figures());
    return new Feature(output, region.time().startS(), region.time().durationS(), value, label);
  }

  static Feature ofNote(Output output, Note note, String prefix) {
    float[] value = {rounded(note.figures().orNaN(Figure.PITCH_HZ), Figure.PITCH_HZ.decimals())};
    String label = prefix + note.name() + (note.hasVibrato() ? " " + label(note.figures()) : "");
    return new Feature(output, note.time().startS(), note.time().durationS(), value, label);
  }

  /** Hands on the known frames of a curve. */
  static void ofCurve(
      Output output, Trace trace, int firstFrame, double[] values, Consumer<Feature> features) {
    for (int i = 0; i < values.length; i++) {
      if (Double.isFinite(values[i])) {
        // Through a float, as a Curve holds it.
        features.accept(
            ofFrame(output, firstFrame + i, rounded((float) values[i], trace.decimals())));
      }
    }
  }

  private static String label(Figures figures) {
    return Decimals.format(figures.orNaN(Figure.RATE_HZ), 1)
        + " Hz ±"
        + Decimals.format(figures.orNaN(Figure.EXTENT_CENTS), 0)
        + " c";
  }

  /** To the decimals of the tables, so that a host shows the very same numbers. */
  private static float rounded(double value, int decimals) {
    return Float.parseFloat(Decimals.format(value, decimals));
  }
}
