package undula.hosts.extractor;

import java.util.function.Consumer;
import undula.io.files.Decimals;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Region;
import undula.music.Slide;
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

  static Feature ofRegion(Output output, Region region, String label) {
    float value = rounded(region.extentCents(), Figure.EXTENT_CENTS.decimals());
    return of(output, region.time(), value, label);
  }

  static Feature ofNote(Output output, Note note, String label) {
    float value = rounded(note.figures().orNaN(Figure.PITCH_HZ), Figure.PITCH_HZ.decimals());
    return of(output, note.time(), value, label);
  }

  static Feature ofSlide(Output output, Slide slide, String label) {
    return of(output, slide.time(), rounded(slide.intervalCents(), 1), label);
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

  /** To the decimals of the tables, so that a host shows the very same numbers. */
  static float rounded(double value, int decimals) {
    return Float.parseFloat(Decimals.format(value, decimals));
  }
}
