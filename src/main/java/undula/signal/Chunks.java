package undula.signal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Cuts a stream of mono sound into chunks at fixed times, works on them on all cores, and hands on
 * the results in order. Only a few chunks are held at once.
 */
final class Chunks<R> implements AutoCloseable {
  static final int OWN_FRAMES = 3000;
  // Holds any filter's reach and several cycles. Wider means, as of a solo's share, end with it.
  static final int MARGIN_FRAMES = 200;
  private static final int REACH_FRAMES = MARGIN_FRAMES + Sound.PADDING_FRAMES + 1;
  private static final int FRAMES_PER_S = Sound.RATE_HZ / Sound.HOP_SAMPLES;

  private final int rateHz;
  private final Resampler resampler;
  private final FirstPeak firstPeak;
  private final Function<Chunk, R> work;
  private final Consumer<R> results;
  private final Deque<Future<R>> pending = new ArrayDeque<>();
  private float[] held = new float[0];
  private int heldCount;
  private long firstHeld;
  private int nextFrame;

  public Chunks(int rateHz, Function<Chunk, R> work, Consumer<R> results) {
    this.rateHz = rateHz;
    this.work = work;
    this.results = results;
    resampler = Resampler.toAnalysisRate(rateHz);
    firstPeak = new FirstPeak(rateHz);
  }

  public void push(float[] samples, int count) {
    if (heldCount + count > held.length) {
      int most = (int) sampleAt(OWN_FRAMES + 2 * REACH_FRAMES) + count;
      held = Arrays.copyOf(held, Math.max(heldCount + count, Math.min(most, 4 * held.length)));
    }
    System.arraycopy(samples, 0, held, heldCount, count);
    heldCount += count;
    while (samples() >= sampleAt(nextFrame + OWN_FRAMES + REACH_FRAMES)) {
      submit(OWN_FRAMES);
    }
  }

  /** How many samples have been pushed. */
  public long samples() {
    return firstHeld + heldCount;
  }

  /** Works on what is left, and waits for every result. */
  public void finish() {
    int frames = (int) ((samples() * FRAMES_PER_S + rateHz - 1) / rateHz);
    while (nextFrame < frames) {
      submit(Math.min(OWN_FRAMES, frames - nextFrame));
    }
    while (!pending.isEmpty()) {
      results.accept(Workers.await(pending.remove()));
    }
  }

  @Override
  public void close() {
    pending.forEach(future -> future.cancel(false));
    pending.clear();
  }

  private long sampleAt(int frame) {
    return (long) frame * rateHz / FRAMES_PER_S;
  }

  private void submit(int ownFrames) {
    int first = nextFrame;
    long firstSample = firstHeld;
    long end = Math.min(samples(), sampleAt(first + OWN_FRAMES + REACH_FRAMES));
    float[] input = Arrays.copyOf(held, (int) (end - firstHeld));
    DcOffset.remove(input);
    double peakS = firstPeak.timeS(input, firstSample);
    pending.add(
        Workers.submit(() -> work.apply(chunk(input, firstSample, first, ownFrames, peakS))));
    nextFrame += ownFrames;
    int spent = (int) Math.max(0, sampleAt(nextFrame - REACH_FRAMES) - firstHeld);
    System.arraycopy(held, spent, held, 0, heldCount - spent);
    heldCount -= spent;
    firstHeld += spent;
    if (pending.size() > Workers.COUNT + 1) {
      results.accept(Workers.await(pending.remove()));
    }
  }

  private Chunk chunk(float[] input, long firstSample, int firstOwn, int ownFrames, double peakS) {
    int first = Math.max(0, firstOwn - MARGIN_FRAMES);
    int frames = firstOwn + ownFrames + MARGIN_FRAMES - first;
    float[] samples =
        resampler.resample(
            input,
            firstSample,
            (long) (first - Sound.PADDING_FRAMES) * Sound.HOP_SAMPLES,
            (frames + 2 * Sound.PADDING_FRAMES) * Sound.HOP_SAMPLES);
    int sounding = input.length;
    while (sounding > 0 && input[sounding - 1] == 0) {
      sounding--;
    }
    long soundingFrames = (firstSample + sounding) * FRAMES_PER_S / rateHz - first;
    return new Chunk(
        new Sound(samples, first),
        new Span(firstOwn - first, firstOwn - first + ownFrames),
        (int) Math.max(0, Math.min(frames, soundingFrames)),
        peakS);
  }
}
