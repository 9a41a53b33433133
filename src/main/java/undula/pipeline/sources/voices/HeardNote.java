package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A note that someone may have played, before it has a voice.
 *
 * @param frames counted in the recording
 * @param cents its pitch in each of them
 * @param sounding for each, the network's probability that anyone plays that pitch
 * @param attacked whether it begins with a start, and so continues no earlier note
 */
@SuppressWarnings("ArrayRecordComponent")
record HeardNote(Span frames, double[] cents, double[] sounding, boolean attacked, Timbre timbre) {
  static final double LIKELY_PROBABILITY = 0.6;

  boolean isLikely() {
    return meanSounding(frames) > LIKELY_PROBABILITY;
  }

  double medianCents() {
    return Series.median(cents);
  }

  /** The network's mean over some of its frames. */
  double meanSounding(Span within) {
    return Series.mean(sounding, within.from() - frames.from(), within.to() - frames.from());
  }

  /** Its pitch in any frames. Beyond its ends it stays as it is there. */
  double[] cents(Span any) {
    return IntStream.range(any.from(), any.to())
        .mapToDouble(frame -> Series.at(cents, frame - frames.from()))
        .toArray();
  }

  /** Through any gap, on to the end of a note that starts no earlier. */
  HeardNote followedBy(HeardNote next) {
    if (next.frames.to() <= frames.to()) {
      return this;
    }
    int gap = next.frames.from() - frames.to();
    return new HeardNote(
        new Span(frames.from(), next.frames.to()),
        bridged(cents, gap, next.cents),
        bridged(sounding, gap, next.sounding),
        attacked,
        timbre.plus(next.timbre));
  }

  /** A gap below 0 is an overlap. */
  private static double[] bridged(double[] before, int gap, double[] after) {
    double[] ends = {before[before.length - 1], after[0]};
    double[] bridge = new double[Math.max(0, gap)];
    Arrays.setAll(bridge, i -> Series.at(ends, (i + 1.0) / (gap + 1)));
    return MathArrays.concatenate(
        before, bridge, Arrays.copyOfRange(after, Math.max(0, -gap), after.length));
  }
}
