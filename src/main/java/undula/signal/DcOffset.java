package undula.signal;

import java.util.ArrayList;
import java.util.List;

/** Takes a recorder's constant offset out of its samples. Digital silence stays silent. */
final class DcOffset {
  // A wave that merely crosses zero does not stay there for so long.
  private static final int LEAST_SILENT_SAMPLES = 16;

  private DcOffset() {}

  /** In place. */
  static void remove(float[] samples) {
    List<Span> sounding = new ArrayList<>();
    double sum = 0;
    int from = 0;
    int last = -1;
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] != 0) {
        if (i - last > LEAST_SILENT_SAMPLES) {
          sounding.add(new Span(from, last + 1));
          from = i;
        }
        sum += samples[i];
        last = i;
      }
    }
    sounding.add(new Span(from, last + 1));
    float offset = (float) (sum / sounding.stream().mapToInt(Span::length).sum());
    for (Span run : sounding) {
      for (int i = run.from(); i < run.to(); i++) {
        samples[i] -= offset;
      }
    }
  }
}
