package undula.synthesis.retouch;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import undula.io.audio.AudioReader;
import undula.music.Curve;
import undula.signal.Parallel;
import undula.signal.Span;
import undula.signal.Workers;

/** Changes the chosen notes as the sound goes by. It holds only the samples of a few notes. */
public final class RetouchStream {
  // Notes that do not overlap are changed on all cores, so many at a time within so long.
  private static final int BATCH_NOTES = 2 * Workers.COUNT;
  private static final int BATCH_FRAMES = 10 * Curve.FRAMES_PER_S;

  private final Deque<NoteSelection.Chosen> waiting;
  private final int rateHz;
  private final AudioReader.Sink sink;
  private final AtomicInteger limited = new AtomicInteger();
  private float[][] held;
  private long firstSample;
  private int count;
  private List<NoteSelection.Chosen> batch;

  public RetouchStream(NoteSelection notes, int rateHz, int channels, AudioReader.Sink sink) {
    this.rateHz = rateHz;
    this.sink = sink;
    waiting = new ArrayDeque<>(notes.chosen);
    held = new float[channels][rateHz];
    batch = nextBatch();
  }

  /**
   * A note that overlaps an earlier one waits for it, or a partial that they share would be taken
   * out twice.
   */
  private List<NoteSelection.Chosen> nextBatch() {
    List<NoteSelection.Chosen> next = new ArrayList<>();
    while (!waiting.isEmpty() && next.size() < BATCH_NOTES) {
      Span frames = waiting.getFirst().frames();
      if (!next.isEmpty()
          && (frames.from() < next.get(next.size() - 1).frames().to()
              || frames.to() > next.get(0).frames().from() + BATCH_FRAMES)) {
        break;
      }
      next.add(waiting.removeFirst());
    }
    return next;
  }

  private long sample(int frame) {
    return Math.round(Curve.timeS(frame) * rateHz);
  }

  public void push(float[][] channels, int more) throws IOException {
    for (int c = 0; c < held.length; c++) {
      held[c] =
          count + more > held[c].length ? Arrays.copyOf(held[c], 3 * (count + more) / 2) : held[c];
      System.arraycopy(channels[c], 0, held[c], count, more);
    }
    count += more;
    while (!batch.isEmpty()
        && sample(batch.get(batch.size() - 1).frames().to()) < firstSample + count) {
      changeBatch();
    }
    pass(
        batch.isEmpty()
            ? count
            : (int) Math.min(count, sample(batch.get(0).frames().from()) - firstSample));
  }

  /** Returns how many notes had to be turned down. */
  public int finish() throws IOException {
    while (!batch.isEmpty()) {
      changeBatch();
    }
    pass(count);
    return limited.get();
  }

  private void changeBatch() {
    Parallel.forEach(batch.size(), i -> change(batch.get(i)));
    batch = nextBatch();
  }

  private void change(NoteSelection.Chosen note) {
    int from = (int) (sample(note.frames().from()) - firstSample);
    int to = (int) (sample(note.frames().to() - 1) - firstSample) + 1;
    int length = Math.min(to, count) - from;
    float[][] own = new float[held.length][to - from];
    for (int c = 0; c < held.length; c++) {
      System.arraycopy(held[c], from, own[c], 0, length);
    }
    float ceiling = Math.max(Limiter.FULL_SCALE, Limiter.peak(own));
    // A damaged sample would spread over the whole note.
    if (Float.isFinite(ceiling)) {
      new NoteRetouch(note.change().get(), to - from, rateHz).apply(own);
      limited.addAndGet(Limiter.apply(own, ceiling, rateHz) ? 1 : 0);
      for (int c = 0; c < held.length; c++) {
        System.arraycopy(own[c], 0, held[c], from, length);
      }
    }
  }

  private void pass(int done) throws IOException {
    if (done > 0) {
      sink.accept(held, done);
      for (float[] channel : held) {
        System.arraycopy(channel, done, channel, 0, count - done);
      }
      firstSample += done;
      count -= done;
    }
  }
}
