package undula.published.driedger;

import java.util.Arrays;
import java.util.stream.IntStream;
import undula.signal.ByteKernels;

/**
 * Equations 4 to 6 of Driedger et al., exactly. In each of its frames a template is positive in the
 * two bins around its path, and negative in one bin either side. That cross-section is filtered
 * into the picture once, which makes equation 4 a sum of shifted rows and equation 5 a maximum of
 * them.
 */
final class SignedTemplates {
  /** 0.4 s. */
  static final int FRAMES = 60;

  /** From the lower positive bin down to a negative one, and from the upper one up. */
  static final int NEGATIVE_DISTANCE = 4;

  /** The sum that stands for a salience of 1. */
  static final int FULL = 2 * FRAMES;

  // Room either side for the widest template.
  private static final int SIDE = ByteKernels.ROW_STEP / 2;

  private final ByteKernels kernels = ByteKernels.best();
  private final int frames;
  private final int bins;
  private final int stride;
  private final byte[] filtered;
  private final byte[] similarity;

  SignedTemplates(boolean[][] picture, int bins) {
    frames = picture.length;
    this.bins = bins;
    stride = ByteKernels.wholeRow(bins + 2 * SIDE);
    filtered = new byte[(frames + 2 * FRAMES + 2) * stride];
    similarity = new byte[filtered.length];
    for (int frame = 0; frame < frames; frame++) {
      for (int bin = 0; bin < bins; bin++) {
        if (picture[frame][bin]) {
          int at = (frame + FRAMES + 1) * stride + SIDE + bin;
          filtered[at]++;
          filtered[at - 1]++;
          filtered[at + NEGATIVE_DISTANCE]--;
          filtered[at - 1 - NEGATIVE_DISTANCE]--;
        }
      }
    }
  }

  /** The lower positive bin of a template's frame, from its centre. */
  static int pathBin(int frame, double rateHz, double extentCents) {
    double phase = 2 * Math.PI * rateHz * frame / BinarySpectrogram.FRAMES_PER_S;
    return (int) Math.floor(extentCents * Math.sin(phase) / BinarySpectrogram.AXIS.stepCents());
  }

  int index(int frame, int bin) {
    return frame * stride + SIDE + bin;
  }

  byte[] blank() {
    byte[] plane = new byte[frames * stride];
    Arrays.fill(plane, Byte.MIN_VALUE);
    return plane;
  }

  /** Sets {@code best} to the salience of one rate, times {@link #FULL}, and notes which extent. */
  void ofRate(double rateHz, double[] extentsCents, byte[] best, byte[] bestExtents) {
    byte[] row = new byte[stride];
    Arrays.fill(best, Byte.MIN_VALUE);
    for (int e = 0; e < extentsCents.length; e++) {
      double extentCents = extentsCents[e];
      int[] path =
          IntStream.range(0, FRAMES)
              .map(a -> a * stride + pathBin(a, rateHz, extentCents))
              .toArray();
      int[] back = Arrays.stream(path).flatMap(shift -> IntStream.of(-shift, -shift - 1)).toArray();
      kernels.addRows(filtered, stride, path, 0, similarity, stride, (frames + FRAMES) * stride);
      for (int frame = 0; frame < frames; frame++) {
        kernels.maxRows(similarity, (frame + FRAMES + 1) * stride, back, row, 0, stride);
        kernels.keepBest(row, 0, e, best, bestExtents, frame * stride, stride);
      }
    }
  }

  int frames() {
    return frames;
  }

  int bins() {
    return bins;
  }
}
