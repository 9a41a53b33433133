package undula.extractor;

import java.util.function.Consumer;
import undula.media.Decimals;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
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

  /** A host has no other way to hear of a problem. */
  static void warn(String text) {
    System.err.println("undula: warning: " + text);
  }

  static Feature of(Output output, Interval time, float value, String label) {
    return new Feature(output, time.startS(), time.durationS(), new float[] {value}, label);
  }

  static Feature ofFrame(Output output, int frame, float... values) {
    return new Feature(output, Curve.timeS(frame), Double.NaN, values, "");
  }

  static Feature ofRegion(Output output, Region region, String prefix) {
    return of(
        output,
        region.time(),
        rounded(region.extentCents(), Figure.EXTENT_CENTS.decimals()),
        prefix + label(region.figures()));
  }

  static Feature ofNote(Output output, Note note, String prefix) {
    float value = rounded(note.figures().orNaN(Figure.PITCH_HZ), Figure.PITCH_HZ.decimals());
    String label = prefix + note.name() + (note.hasVibrato() ? " " + label(note.figures()) : "");
    return of(output, note.time(), value, label);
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

  /** Such as "5.8 Hz ±24 c". */
  public static String label(Figures figures) {
    String extent = Decimals.format(figures.orNaN(Figure.EXTENT_CENTS), 0);
    return Decimals.format(figures.orNaN(Figure.RATE_HZ), 1)
        + " Hz"
        + (extent.isEmpty() ? "" : " ±" + extent + " c");
  }

  /** To the decimals of the tables, so that a host shows the very same numbers. */
  static float rounded(double value, int decimals) {
    return Float.parseFloat(Decimals.format(value, decimals));
  }
}
