package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import undula.internal.Internal;
import undula.io.audio.Excerpt;
import undula.io.files.InputLimits;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Trace;
import undula.pipeline.Pipeline;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.ChunkAnalysis;
import undula.pipeline.parts.ChunkNotes;
import undula.pipeline.parts.HarmonicMasks;
import undula.pipeline.parts.NoteCollector;
import undula.pipeline.parts.Transcription;
import undula.pipeline.salience.Salience;
import undula.signal.Intake;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.Splitter;
import undula.signal.Spool;

/**
 * An analysis that takes its sound in blocks. The result does not depend on their size. One thread
 * at a time may use it. It takes the recording from its start, and passes over what lies outside
 * the excerpt.
 */
public final class AnalysisStream implements AutoCloseable {
  /** Hears of the first part's curves as they become final, in order of time. */
  public interface CurveListener {
    /** Takes the values of consecutive frames, NaN where unknown. */
    void accept(Trace trace, int firstFrame, double[] values);
  }

  // A source goes through a whole recording about twice, and the notes take as long again.
  private static final double WHOLE_PASSES = 3;

  private final Request request;
  private final Excerpt excerpt;
  private final int rateHz;
  private final @Nullable Spool spool;
  private final @Nullable ChunkAnalysis streaming;
  private NoteCollector notes = new NoteCollector(Lineup.NOBODY);
  private final Intake<?> intake;
  private @Nullable CurveListener listener;
  private Consumer<Salience> salienceListener = salience -> {};
  private Consumer<Splitter.Masks> masksListener = masks -> {};
  private boolean ended;
  private long samples;

  /**
   * Takes the corrections as the user gave them, and the companions in the analysis's time.
   *
   * @param method empty if the whole recording must be heard first
   */
  AnalysisStream(
      Request request, Optional<ChunkAnalysis> method, Excerpt excerpt, int rateHz, int channels) {
    this.request = request;
    this.excerpt = excerpt;
    this.rateHz = rateHz;
    int channel = (int) request.settings().get(Analyser.CHANNEL);
    Intake.checkChannel(channels, channel);
    streaming = method.orElse(null);
    int trueHz = excerpt.trueRateHz(rateHz);
    if (method.isPresent()) {
      spool = null;
      notes = new NoteCollector(method.get().lineup());
      intake = new Intake<>(trueHz, channels, channel, method.get()::of, this::add);
    } else {
      spool = new Spool();
      intake = new Intake<>(trueHz, channels, channel, Function.identity(), spool::add);
    }
  }

  /**
   * Has the curves reported during {@link #push} and {@link #finish}, on the calling thread. An
   * ensemble's come only with the result, and those at another transfer speed only during {@link
   * #finish}.
   */
  public void listen(CurveListener curves) {
    listener = curves;
  }

  /**
   * For Undula's own commands.
   *
   * @hidden
   */
  @Internal
  public void listenToSalience(Consumer<Salience> stretches) {
    salienceListener = stretches;
  }

  /**
   * For Undula's own commands.
   *
   * @hidden
   */
  @Internal
  public void listenToMasks(Consumer<Splitter.Masks> masks) {
    masksListener = masks;
  }

  /**
   * Takes {@code count} samples of each channel, from index {@code from} on. Full scale is 1.
   *
   * @throws IllegalArgumentException once the recording is longer than the limit
   */
  public void push(float[][] channels, int from, int count) {
    checkOpen();
    int first = (int) Math.max(0, Math.min(count, excerpt.firstSample(rateHz) - samples));
    int end = (int) Math.max(first, Math.min(count, excerpt.endSample(rateHz) - samples));
    intake.push(channels, from + first, end - first);
    samples += count;
    InputLimits.checkLength(excerpt.fileS(intake.durationS()));
  }

  /** For a reader that leaves out what lies before the excerpt. */
  void skipToExcerpt() {
    samples = excerpt.firstSample(rateHz);
  }

  /**
   * Ends the recording, gives its analysis, and closes the stream.
   *
   * @throws IllegalArgumentException if the recording has ended before the excerpt
   */
  public Analysis finish() {
    try {
      Analysis analysis =
          new AnalysisBuilder(request, excerpt).ofSound(transcription(List.of(), share -> {}));
      if (listener != null && spool == null && excerpt.speed() != 1) {
        int first = analysis.firstFrame();
        for (Trace trace : Trace.values()) {
          Curve curve = analysis.parts().get(0).curve(trace);
          listener.accept(trace, first, curve.slice(first, analysis.frames() - first));
        }
      }
      return analysis;
    } finally {
      close();
    }
  }

  Transcription transcription(List<String> earlierWarnings, DoubleConsumer progress) {
    checkOpen();
    ended = true;
    excerpt.checkStart("it", (double) samples / rateHz);
    intake.finish();
    List<String> warnings = new ArrayList<>(earlierWarnings);
    if (intake.sawDamage()) {
      warnings.add("some samples are not numbers, and count as silence");
    }
    ChunkAnalysis method =
        spool == null
            ? Objects.requireNonNull(streaming)
            : analysedWhole(spool, warnings, progress);
    warnings.addAll(method.warnings());
    Transcription heard = notes.transcription(intake.durationS(), warnings);
    if (spool != null) {
      masksListener.accept(new HarmonicMasks(heard.parts()));
    }
    return heard;
  }

  private ChunkAnalysis analysedWhole(Spool whole, List<String> warnings, DoubleConsumer progress) {
    whole.listen(passes -> progress.accept(Math.min(1, passes / WHOLE_PASSES)));
    Pipeline pipeline =
        new Pipeline(
            List.of(Sources.forWhole(request, whole, intake.durationS(), warnings::add)),
            request.corrections().within(excerpt).givenNotes(),
            request.settings());
    notes = new NoteCollector(pipeline.lineup());
    whole.inChunks(pipeline::of).forEach(notes::add);
    return pipeline;
  }

  double durationS() {
    return intake.durationS();
  }

  private void checkOpen() {
    if (ended) {
      throw new IllegalStateException("this analysis has ended");
    }
  }

  private void add(ChunkNotes chunk) {
    List<MeasuredNote> firstPart = notes.add(chunk);
    if (chunk.pictures() != null) {
      salienceListener.accept(chunk.pictures().salience());
    }
    if (listener == null || excerpt.speed() != 1) {
      return;
    }
    Span frames = chunk.frames();
    for (Trace trace : Trace.values()) {
      double[] values =
          trace == Trace.LEVEL_DB ? chunk.restLevelsDb().clone() : Series.unknown(frames.length());
      for (MeasuredNote line : firstPart) {
        int at = line.span().from() - frames.from();
        System.arraycopy(line.trace(trace), 0, values, at, line.frames());
      }
      listener.accept(trace, Curve.frame(excerpt.startS()) + frames.from(), values);
    }
  }

  /** Abandons any work still under way. */
  @Override
  public void close() {
    ended = true;
    intake.close();

    if (spool != null) {
      spool.close();
    }
  }
}
