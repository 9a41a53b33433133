package undula.video;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.signal.Series;

/** Six features that tell play from rest: how fast the bow arm, the head and the hands move. */
final class BodyFeatures {
  static final int COUNT = 6;

  private static final double SLOW_SPEED = 0.003;
  private static final double STROKE_S = 0.15;

  // A frame's row holds the speed of each zone, and then these.
  private static final int STROKE_SPEED = 4;
  private static final int BOW_X = 5;
  private static final int BOW_Y = 6;

  private final CellRegion area;
  private final double sizePixels;

  /** For the bow arm, the head, the instrument and the whole player, a weight for each cell. */
  private final double[][] zones;

  private final List<double[]> rows = new ArrayList<>();

  /** Each cell's velocity without its swings, across and down. */
  private final float[][] stroke;

  BodyFeatures(Grid grid, PlayerGaussian gaussian, Posture posture) {
    area = gaussian.area(grid);
    sizePixels = gaussian.size() * Grid.CELL;
    zones = new double[4][area.cells()];
    for (int cell = 0; cell < area.cells(); cell++) {
      double out =
          (posture.mirrored() ? -1 : 1) * (area.column(cell) - gaussian.x()) / gaussian.spreadX();
      double down = (area.row(cell) - gaussian.y()) / gaussian.spreadY();
      zones[0][cell] = out < 0 && down > -0.3 ? 1 : 0;
      zones[1][cell] = down < -0.6 && Math.abs(out) < 1 ? 1 : 0;
      zones[2][cell] = out > 0.5 ? 1 : 0;
      zones[3][cell] = 1;
    }
    Arrays.stream(zones)
        .forEach(zone -> MathArrays.scaleInPlace(1 / (Arrays.stream(zone).sum() + 1), zone));
    stroke = new float[2][area.cells()];
  }

  void add(FlowField flow) {
    float[] x = area.of(flow.x());
    float[] y = area.of(flow.y());
    float scale = (float) (1 / (flow.stepS() * sizePixels));
    float fresh = (float) (1 - Math.exp(-flow.stepS() / STROKE_S));
    double[] row = new double[BOW_Y + 1];
    for (int cell = 0; cell < x.length; cell++) {
      double speed = scale * Math.sqrt(x[cell] * x[cell] + y[cell] * y[cell]);
      for (int zone = 0; zone < zones.length && speed > 0; zone++) {
        row[zone] += zones[zone][cell] * speed;
      }
      if (zones[0][cell] > 0) {
        stroke[0][cell] += fresh * (scale * x[cell] + 1e-9f - stroke[0][cell]);
        stroke[1][cell] += fresh * (scale * y[cell] + 1e-9f - stroke[1][cell]);
        row[STROKE_SPEED] +=
            zones[0][cell]
                * Math.sqrt(stroke[0][cell] * stroke[0][cell] + stroke[1][cell] * stroke[1][cell]);
        row[BOW_X] += zones[0][cell] * scale * x[cell];
        row[BOW_Y] += zones[0][cell] * scale * y[cell];
      }
    }
    rows.add(row);
  }

  /** Each feature at every 10 ms. Speeds count against the player's usual ones. */
  double[][] features(FrameTimes times, double[] handSizes) {
    double[][] features = new double[COUNT][];
    for (int i = 0; i + 1 < COUNT; i++) {
      double[] logs = Series.smooth(logs(times.even(rows, i)), 6);
      double usual = Series.median(logs);
      features[i] = Arrays.stream(logs).map(value -> value - usual).toArray();
    }
    double[] handSpeeds = new double[handSizes.length];
    Arrays.setAll(
        handSpeeds,
        i -> Curve.FRAMES_PER_S * Math.abs(handSizes[i] - handSizes[Math.max(0, i - 1)]));
    features[COUNT - 1] = logs(Series.movingMean(handSpeeds, 20));
    return features;
  }

  private static double[] logs(double[] speeds) {
    return Arrays.stream(speeds).map(speed -> Math.log(speed + SLOW_SPEED)).toArray();
  }

  /** At every 10 ms, how sharply the bow arm changes its motion, in standard deviations. */
  double[] bowChanges(FrameTimes times) {
    double[] x = Series.smooth(times.even(rows, BOW_X), 4);
    double[] y = Series.smooth(times.even(rows, BOW_Y), 4);
    double[] changes = new double[x.length];
    for (int i = 0; i < changes.length; i++) {
      double across = Series.at(x, i + 6) - Series.at(x, i - 6);
      double down = Series.at(y, i + 6) - Series.at(y, i - 6);
      changes[i] = Math.sqrt(Math.hypot(across, down));
    }
    double mean = Series.mean(changes);
    double spread = Series.spread(changes) + 1e-9;
    return Arrays.stream(changes).map(change -> (change - mean) / spread).toArray();
  }
}
