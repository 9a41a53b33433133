package undula.published.dinesh;

import java.util.ArrayList;
import java.util.List;
import undula.music.Pitch;
import undula.signal.Levels;
import undula.signal.PeakPicker;
import undula.signal.Sound;

/** The spectral peaks at one time, from low to high. Frames are 20 ms apart. */
final class PeakFrame {
  static final int HOP_FRAMES = 2;
  static final double HIGHEST_HZ = 5500;

  private static final double LOWEST_HZ = 36;
  private static final double RANGE_DB = 60;
  private static final double LEAST_PROMINENCE_DB = 2;
  private static final double RASTER_CENTS = 20;
  private static final double LOWEST_CENTS = Pitch.cents(LOWEST_HZ);
  private static final int RASTER =
      (int) ((Pitch.cents(HIGHEST_HZ) - LOWEST_CENTS) / RASTER_CENTS) + 1;

  final float[] cents;

  /** Below the strongest peak, so 0 or less. */
  final float[] levelsDb;

  final float[] prominencesDb;
  final double strongestDb;
  private final short[] firstFrom = new short[RASTER];

  private PeakFrame(List<double[]> all) {
    double most = all.stream().mapToDouble(peak -> peak[1]).max().orElse(Levels.SILENCE_DB);
    List<double[]> peaks = all.stream().filter(peak -> peak[1] > most - RANGE_DB).toList();
    strongestDb = most;
    cents = new float[peaks.size()];
    levelsDb = new float[peaks.size()];
    prominencesDb = new float[peaks.size()];
    for (int i = 0; i < cents.length; i++) {
      cents[i] = (float) Pitch.cents(peaks.get(i)[0]);
      levelsDb[i] = (float) (peaks.get(i)[1] - most);
      prominencesDb[i] = (float) peaks.get(i)[2];
    }
    for (int bin = 0, peak = 0; bin < RASTER; bin++) {
      while (peak < cents.length && cents[peak] < LOWEST_CENTS + bin * RASTER_CENTS) {
        peak++;
      }
      firstFrom[bin] = (short) peak;
    }
  }

  static List<PeakFrame> of(Sound sound) {
    List<PeakPicker> bands =
        List.of(
            new PeakPicker(0.125, 2048, LOWEST_HZ, 600),
            new PeakPicker(0.064, 1024, 600, HIGHEST_HZ));
    List<PeakFrame> frames = new ArrayList<>();
    for (int frame = 0; frame < sound.frames(); frame += HOP_FRAMES) {
      List<double[]> peaks = new ArrayList<>();
      for (PeakPicker band : bands) {
        band.pick(
            sound,
            frame,
            (hz, db, prominenceDb) -> {
              if (prominenceDb > LEAST_PROMINENCE_DB) {
                peaks.add(new double[] {hz, db, prominenceDb});
              }
            });
      }
      frames.add(new PeakFrame(peaks));
    }
    return frames;
  }

  /** The index of the nearest peak within so many cents of a pitch, or -1. */
  int nearest(double atCents, double reachCents) {
    int bin =
        (int)
            Math.max(0, Math.min(RASTER - 1, (atCents - reachCents - LOWEST_CENTS) / RASTER_CENTS));
    int best = -1;
    double least = reachCents;
    for (int i = firstFrom[bin]; i < cents.length && cents[i] < atCents + reachCents; i++) {
      if (Math.abs(cents[i] - atCents) < least) {
        least = Math.abs(cents[i] - atCents);
        best = i;
      }
    }
    return best;
  }

  /** From 0 to 1: how strong a peak is, and how clearly it stands out. */
  float weight(int peak) {
    return (float) ((1 + levelsDb[peak] / RANGE_DB) * Math.min(1, prominencesDb[peak] / 12));
  }
}
