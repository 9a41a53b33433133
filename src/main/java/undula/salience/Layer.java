package undula.salience;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.ByteKernels;
import undula.music.Pitch;

/**
 * The peaks on a grid of pitch, blurred to suit templates of one extent, and those templates. A
 * partial's vote for a template is how much better it follows that than any straight line.
 */
final class Layer {
  static final int HARMONICS = 16;
  static final int MOST_PER_HARMONIC = 15;

  /** Neighbouring frames share most of their sound, so only every other one is read. */
  static final int FRAME_STEP = 2;

  private static final double LOWEST_CENTS = Pitch.cents(Partials.LOWEST_HZ);
  // A whole path must add up to a byte.
  private static final int TOP_VALUE = 255 / (2 * Template.REACH / FRAME_STEP + 1);
  private static final int MARGIN = 6;
  // Peaks in a mix are a few cents off, and real cycles differ from a sinusoid in proportion.
  private static final double LEAST_BLUR_CENTS = 7;
  private static final double BLUR_EXTENTS = 0.5;
  private static final int BINS_PER_BLUR = 2;

  final List<Template> templates;
  final double stepCents;
  final int bins;

  private final ByteKernels kernels = ByteKernels.best();
  private final int side;
  private final int stride;
  private final byte[] image;
  private final int[][] paths;
  private final int[] straight;
  private final int[] across;
  private final int[] harmonicShifts = new int[HARMONICS];

  /** For each step of a row of fundamentals, the harmonics that lie below the top. */
  private final int[][] shiftsInPicture;

  private final byte[] straightSums;
  private final byte[] rivals;
  private final byte[] votes;
  private final byte[] totals;

  Layer(Partials partials, BitSet middles, double extentCents, List<Template> templates) {
    this.templates = templates;
    double blurCents = LEAST_BLUR_CENTS + BLUR_EXTENTS * extentCents;
    stepCents = blurCents / BINS_PER_BLUR;
    bins = ByteKernels.wholeRow(bin(Pitch.cents(Partials.HIGHEST_HZ)));
    int swing = (int) Math.ceil(extentCents / stepCents);
    side = ByteKernels.ROW_STEP / 2;
    stride = bins + 3 * side;
    image = new byte[at(partials.frames() + Template.REACH + FRAME_STEP)];
    for (int frame = 0; frame < partials.frames(); frame += FRAME_STEP) {
      if (middles.previousSetBit(frame + Template.REACH) >= Math.max(0, frame - Template.REACH)) {
        draw(frame, partials.cents(frame), partials.weights(frame));
      }
    }
    paths = templates.stream().map(this::path).toArray(int[][]::new);
    straight = path(new Template(0, 0));
    across = IntStream.rangeClosed(-swing, swing).toArray();
    Arrays.setAll(harmonicShifts, h -> (int) Math.round(Pitch.harmonicCents(h + 1) / stepCents));
    shiftsInPicture = new int[bins / ByteKernels.ROW_STEP][];
    Arrays.setAll(
        shiftsInPicture,
        row ->
            Arrays.stream(harmonicShifts)
                .filter(shift -> row * ByteKernels.ROW_STEP + shift < bins)
                .toArray());
    straightSums = new byte[bins + 2 * side];
    rivals = new byte[bins];
    votes = new byte[bins + harmonicShifts[HARMONICS - 1]];
    totals = new byte[bins];
  }

  int bin(double cents) {
    return (int) Math.round((cents - LOWEST_CENTS) / stepCents);
  }

  double cents(int bin) {
    return LOWEST_CENTS + bin * stepCents;
  }

  private int at(int frame) {
    return (frame + Template.REACH) / FRAME_STEP * stride + side;
  }

  private void draw(int frame, float[] cents, float[] weights) {
    int row = at(frame);
    double reach = BINS_PER_BLUR;
    for (int i = 0; i < cents.length; i++) {
      double centre = (cents[i] - LOWEST_CENTS) / stepCents;
      for (int bin = (int) Math.ceil(centre - reach); bin <= centre + reach; bin++) {
        double off = (bin - centre) / reach;
        int value = (int) (TOP_VALUE * weights[i] * (1 - off * off) + 0.5);
        image[row + bin] = (byte) Math.max(image[row + bin], value);
      }
    }
  }

  private int[] path(Template template) {
    return IntStream.rangeClosed(-Template.REACH, Template.REACH)
        .filter(i -> i % FRAME_STEP == 0)
        .map(i -> i / FRAME_STEP * stride + (int) Math.round(template.centsAt(i) / stepCents))
        .toArray();
  }

  /**
   * For each fundamental, the most votes that any template centred on this frame gets, less 128,
   * and that template's index.
   */
  void vote(int frame, byte[] best, byte[] bestTemplates) {
    int from = at(frame);
    kernels.addRows(image, from - side, straight, Byte.MIN_VALUE, straightSums, 0, bins + 2 * side);
    kernels.maxRows(straightSums, side, across, rivals, 0, bins);
    Arrays.fill(best, Byte.MIN_VALUE);
    for (int t = 0; t < paths.length; t++) {
      kernels.addRows(image, from, paths[t], Byte.MIN_VALUE, votes, 0, bins);
      kernels.excess(votes, rivals, MARGIN, MOST_PER_HARMONIC, bins);
      for (int row = 0; row < shiftsInPicture.length; row++) {
        int bin = row * ByteKernels.ROW_STEP;
        kernels.addRows(
            votes, bin, shiftsInPicture[row], Byte.MIN_VALUE, totals, bin, ByteKernels.ROW_STEP);
      }
      kernels.keepBest(totals, 0, t, best, bestTemplates, 0, bins);
    }
  }

  /** The votes of each harmonic of one fundamental, as {@link #vote} counts them. */
  int[] votes(int frame, int template, int fundamental) {
    int[] each = new int[HARMONICS];
    for (int h = 0; h < HARMONICS && fundamental + harmonicShifts[h] < bins; h++) {
      int from = at(frame) + fundamental + harmonicShifts[h];
      int along = sum(from, paths[template]);
      int rival = 0;
      for (int i = 0; i < across.length && along > rival + MARGIN; i++) {
        rival = Math.max(rival, sum(from + across[i], straight));
      }
      each[h] = ByteKernels.excess(along, rival, MARGIN, MOST_PER_HARMONIC);
    }
    return each;
  }

  private int sum(int from, int[] path) {
    int sum = 0;
    for (int shift : path) {
      sum += image[from + shift];
    }
    return sum;
  }
}
