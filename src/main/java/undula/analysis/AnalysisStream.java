package undula.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import undula.ensemble.Ensemble;
import undula.internal.Internal;
import undula.io.audio.Excerpt;
import undula.io.files.InputLimits;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Settings;
import undula.music.Trace;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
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

  private final Settings settings;
  private final Corrections corrections;
  private final Assembly assembly = new Assembly();

  private final Companions companions;
  private final Footage footage;
  private final Excerpt excerpt;
  private final int rateHz;
  private final @Nullable Spool spool;
  private final Intake<?> intake;
  private @Nullable CurveListener listener;
  private Consumer<Salience> salienceListener = salience -> {};
  private Consumer<Splitter.Masks> masksListener = masks -> {};
  private boolean ended;
  private long samples;

  /** Takes the corrections as the user gave them, and the companions in the analysis's time. */
  AnalysisStream(
      Settings settings,
      Corrections corrections,
      Companions companions,
      Footage footage,
      Excerpt excerpt,
      int rateHz,
      int channels) {
    this.excerpt = excerpt;
    this.rateHz = rateHz;
    this.settings = settings;
    this.corrections = corrections;
    int channel = (int) settings.get(Analyser.CHANNEL);
    this.companions = companions;
    this.footage = footage;
    Intake.checkChannel(channels, channel);
    Spool whole = companions.isEnsemble() ? new Spool() : null;
    spool = whole;
    int trueHz = excerpt.trueRateHz(rateHz);
    Corrections within = corrections.within(excerpt);
    intake =
        whole != null
            ? new Intake<>(trueHz, channels, channel, Function.identity(), whole::add)
            : new Intake<>(
                trueHz,
                channels,
                channel,
                chunk -> new ChunkAnalysis(settings, within, chunk).run(),
                this::add);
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
      Transcription heard = transcription(List.of(), share -> {});
      Analysis analysis =
          heard
              .withWarnings(
                  new UnusedOptions(settings, corrections, companions, footage)
                      .withSound(heard.kind())
                      .withoutPicture()
                      .warnings())
              .analysis(settings, corrections, excerpt, UnaryOperator.identity());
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
    if (spool == null) {
      return assembly.transcription(settings, intake.durationS(), warnings);
    }
    spool.listen(passes -> progress.accept(Math.min(1, passes / EnsembleAnalysis.PASSES)));
    Ensemble ensemble =
        EnsembleAnalysis.measure(spool, intake.durationS(), settings, companions, warnings);
    masksListener.accept(ensemble.masks());
    List<PartNotes> parts = ensemble.parts();
    return Transcription.ofPlayers(
            ensemble.hasScore() ? Transcription.Kind.SCORE : Transcription.Kind.VOICES,
            intake.durationS(),
            parts,
            warnings)
        .with(
            EnsembleAnalysis.givenLines(
                spool, corrections.within(excerpt).givenNotes(), parts, settings));
  }

  double durationS() {
    return intake.durationS();
  }

  private void checkOpen() {
    if (ended) {
      throw new IllegalStateException("this analysis has ended");
    }
  }

  private void add(Stretch stretch) {
    List<MeasuredNote> firstPart = assembly.add(stretch);
    if (stretch.pictures() != null) {
      salienceListener.accept(stretch.pictures().salience());
    }
    if (listener == null || excerpt.speed() != 1) {
      return;
    }
    Span frames = stretch.frames();
    for (Trace trace : Trace.values()) {
      double[] values =
          trace == Trace.LEVEL_DB
              ? stretch.restLevelsDb().clone()
              : Series.unknown(frames.length());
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
