package undula.published.li;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_video;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import org.bytedeco.opencv.opencv_core.Scalar;
import undula.io.audio.Excerpt;
import undula.io.audio.OpenCv;
import undula.io.audio.Picture;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.music.Box;
import undula.signal.Series;

/**
 * A hand as Li et al. measure it, at the film's full resolution: a box that follows KLT points, and
 * the mean of Farneback's dense flow in it. A box that has strayed is put back on the hand's path.
 */
public final class KltHandTracker {
  private static final int POINTS = 40;
  private static final int LEAST_POINTS = 4;
  private static final int LEAST_SIDE = 16;

  private final DoubleFunction<Box> path;
  private final List<double[]> moves = new ArrayList<>(List.of(new double[2]));
  private Box box;

  private KltHandTracker(DoubleFunction<Box> path) {
    this.path = path;
    box = path.apply(0);
  }

  /**
   * For each hand, how far it has moved at each of these frames since the one before.
   *
   * @param paths for each hand, roughly where it is at a time of the film
   */
  public static List<List<double[]>> moves(
      Path file, Excerpt excerpt, List<DoubleFunction<Box>> paths, double[] timesS) throws BadFile {
    OpenCv.load(file, opencv_video.class);
    List<KltHandTracker> hands = paths.stream().map(KltHandTracker::new).toList();
    try (VideoReader film = VideoReader.open(file, excerpt)) {
      Picture before = null;
      for (double timeS : timesS) {
        while (film.timeS() < timeS) {
          if (!film.advance()) {
            throw new BadFile(file, "it changed while it was read");
          }
        }
        Picture now = film.grey(1);
        for (int i = 0; before != null && i < hands.size(); i++) {
          PointerScope scope = new PointerScope();
          try (scope) {
            hands.get(i).follow(before, now, timeS);
          }
        }
        before = now;
      }
    }
    return hands.stream().map(hand -> hand.moves).toList();
  }

  private void follow(Picture before, Picture now, double timeS) {
    Box found = path.apply(timeS);
    box = Math.hypot(found.x() - box.x(), found.y() - box.y()) > box.width() / 2 ? found : box;
    // With half its side around it, for the pyramid.
    int side =
        (int) Math.min(Math.min(now.width(), now.height()), Math.max(LEAST_SIDE, 2 * box.width()));
    int left = (int) Math.max(0, Math.min(now.width() - side, box.x() + (box.width() - side) / 2));
    int top = (int) Math.max(0, Math.min(now.height() - side, box.y() + (box.height() - side) / 2));
    Mat from = crop(before, left, top, side);
    Mat to = crop(now, left, top, side);
    Rect inner = new Rect(side / 4, side / 4, side / 2, side / 2);
    Mat flow = new Mat();
    opencv_video.calcOpticalFlowFarneback(from, to, flow, 0.5, 2, 9, 2, 5, 1.1, 0);
    Scalar mean = opencv_core.mean(flow.apply(inner));
    moves.add(new double[] {mean.get(0), mean.get(1)});
    double[] shift = medianShift(from, to, inner);
    box =
        shift.length == 0
            ? found
            : new Box(box.x() + shift[0], box.y() + shift[1], box.width(), box.height());
  }

  /** Empty if too few points could be followed. */
  private static double[] medianShift(Mat from, Mat to, Rect inner) {
    Mat mask = new Mat(from.size(), opencv_core.CV_8UC1, Scalar.all(0));
    mask.apply(inner).put(Scalar.all(1));
    Mat points = new Mat();
    opencv_imgproc.goodFeaturesToTrack(from, points, POINTS, 0.02, 2, mask, 3, false, 0.04);
    if (points.rows() < LEAST_POINTS) {
      return new double[0];
    }
    Mat moved = new Mat();
    Mat status = new Mat();
    opencv_video.calcOpticalFlowPyrLK(from, to, points, moved, status, new Mat());
    FloatBuffer a = points.createBuffer();
    FloatBuffer b = moved.createBuffer();
    ByteBuffer followed = status.createBuffer();
    int[] kept = IntStream.range(0, points.rows()).filter(i -> followed.get(i) != 0).toArray();
    return IntStream.range(0, kept.length < LEAST_POINTS ? 0 : 2)
        .mapToDouble(
            axis ->
                Series.median(
                    Arrays.stream(kept)
                        .mapToDouble(i -> b.get(2 * i + axis) - a.get(2 * i + axis))
                        .toArray()))
        .toArray();
  }

  private static Mat crop(Picture picture, int left, int top, int side) {
    Mat crop = new Mat(side, side, opencv_core.CV_8UC1);
    ByteBuffer bytes = crop.createBuffer();
    for (int y = 0; y < side; y++) {
      bytes.put(picture.pixels(), (top + y) * picture.width() + left, side);
    }
    return crop;
  }
}
