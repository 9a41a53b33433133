package undula.salience;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.ByteKernels;
import undula.dsp.Range;
import undula.dsp.Span;

/** Finds where the votes of a layer are highest for some way around, in pitch and in time. */
final class Summits {
  private static final int MOST_PER_FRAME = 6;
  private static final double APART_CENTS = 60;
  private static final int STEP = Layer.FRAME_STEP;
  // No multiple of the step, so three frames in turn get a row each.
  private static final int KEPT_FRAMES = 3;
  private static final int SIDE = ByteKernels.ROW_STEP / 2;

  private final Layer layer;
  private final Span bins;
  private final int[] around;
  private final byte[] padded;
  private final byte[][] best;
  private final byte[][] highest;
  private final byte[][] templates;
  private final int[] ranked;

  Summits(Layer layer, Range cents) {
    this.layer = layer;
    bins =
        new Span(layer.bin(cents.from()), layer.bin(cents.to()))
            .within(new Span(1, layer.bins - 1));
    int reach = (int) Math.ceil(APART_CENTS / layer.stepCents);
    around = IntStream.range(-reach, reach).toArray();
    padded = new byte[layer.bins + 2 * SIDE];
    Arrays.fill(padded, Byte.MIN_VALUE);
    best = new byte[KEPT_FRAMES][layer.bins];
    highest = new byte[KEPT_FRAMES][layer.bins];
    templates = new byte[KEPT_FRAMES][layer.bins];
    ranked = new int[layer.bins];
  }

  /** Adds the best few matches of each of these frames that lies between two others of them. */
  void addTo(List<Match> matches, BitSet frames) {
    for (int frame = frames.nextSetBit(0); frame >= 0; frame = frames.nextSetBit(frame + 1)) {
      int row = frame % KEPT_FRAMES;
      layer.vote(frame, best[row], templates[row]);
      System.arraycopy(best[row], 0, padded, SIDE, layer.bins);
      ByteKernels.best().maxRows(padded, SIDE, around, highest[row], 0, layer.bins);
      if (frame >= 2 * STEP && frames.get(frame - STEP) && frames.get(frame - 2 * STEP)) {
        addFrame(matches, frame - STEP);
      }
    }
  }

  private void addFrame(List<Match> matches, int frame) {
    int count = rank(frame);
    for (int i = count - 1; i >= Math.max(0, count - MOST_PER_FRAME); i--) {
      int bin = ranked[i] & 0xffff;
      int template = templates[frame % KEPT_FRAMES][bin];
      int[] votes = layer.votes(frame, template, bin);
      matches.add(new Match(frame, layer.cents(bin), layer.templates.get(template), votes));
    }
  }

  /** Of equals the highest ranks above: any fraction of a fundamental has its harmonics too. */
  private int rank(int frame) {
    byte[] votes = best[frame % KEPT_FRAMES];
    byte[] before = highest[(frame - STEP) % KEPT_FRAMES];
    byte[] now = highest[frame % KEPT_FRAMES];
    byte[] after = highest[(frame + STEP) % KEPT_FRAMES];
    int count = 0;
    for (int bin = bins.from(); bin < bins.to(); bin++) {
      int value = votes[bin];
      // One test of all signs costs less than several that the processor cannot foresee.
      int signs = (value - now[bin]) | (value - after[bin]) | (value - before[bin] - 1);
      if (signs >= 0 && value >= Byte.MIN_VALUE + Search.LEAST_VOTES && value > votes[bin - 1]) {
        ranked[count++] = value << 16 | bin;
      }
    }
    Arrays.sort(ranked, 0, count);
    return count;
  }
}
