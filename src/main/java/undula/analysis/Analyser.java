package undula.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.media.AudioReader;
import undula.media.BadFile;
import undula.media.InputLimits;
import undula.media.PitchFile;
import undula.media.SpanFile;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Interval;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pitch.SoloPitch;
import undula.salience.Bank;
import undula.vibrato.Envelopes;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.LineFinder;
import undula.vibrato.PartBuilder;

/**
 * Finds and measures vibrato. It is immutable, and safe on many threads at once.
 *
 * <pre>{@code
 * Analysis analysis = new Analyser().with("a4", 442).analyse(Path.of("take.flac"));
 * for (Region region : analysis.parts().get(0).regions()) {
 *   System.out.println(region.rateHz() + " Hz, " + region.extentCents() + " cents");
 * }
 * }</pre>
 *
 * <p>An {@link IOException} from here names the file and the cause, in one line fit for a user.
 */
public final class Analyser {
  static final Parameter CHANNEL =
      Parameter.number(
              "channel",
              "Channel",
              "",
              0,
              InputLimits.MOST_CHANNELS,
              0,
              "The channel to analyse, counted from 1. 0 mixes them all, without cancelling")
          .inStepsOf(1);

  private static final List<Parameter> PARAMETERS =
      List.of(
          CHANNEL,
          ChunkAnalysis.MODE,
          PartBuilder.A4,
          Limits.MIN_RATE,
          Limits.MAX_RATE,
          Limits.MIN_EXTENT,
          Limits.MAX_EXTENT,
          SoloPitch.MIN_PITCH,
          SoloPitch.MAX_PITCH,
          SoloPitch.LEVEL_THRESHOLD,
          SoloPitch.TRACKER,
          SoloPitch.WINDOW,
          Envelopes.FILTERS,
          Bank.TEMPLATES,
          Bank.THRESHOLD,
          Bank.RATE_STEP,
          Bank.EXTENT_STEP);

  private final Settings settings;
  private final Corrections corrections;

  /** An analyser with every parameter at its default. */
  public Analyser() {
    this(Settings.defaultsOf(PARAMETERS), Corrections.NONE);
  }

  private Analyser(Settings settings, Corrections corrections) {
    this.settings = settings;
    this.corrections = corrections;
  }

  /** The parameters and their values. */
  public Settings settings() {
    return settings;
  }

  /**
   * Sets a parameter; its identifier is the command's option without the dashes.
   *
   * @throws IllegalArgumentException for an unknown identifier or a value out of range
   */
  public Analyser with(String parameter, double value) {
    return new Analyser(settings.with(parameter, value), corrections);
  }

  /** Sets a parameter from text, such as the name of a choice. */
  public Analyser with(String parameter, String value) {
    return new Analyser(settings.with(parameter, value), corrections);
  }

  /** Follows a rough pitch line, in Hz, wherever that is known. */
  public Analyser withGuide(Curve hz) {
    return new Analyser(settings, new Corrections(hz, corrections.pitchHz(), corrections.notes()));
  }

  /** Follows the rough pitch line in a table. */
  public Analyser withGuide(Path table) throws IOException {
    return withGuide(PitchFile.guide(table));
  }

  /** Takes this pitch track, in Hz, in place of tracing one. */
  public Analyser withPitch(Curve hz) {
    return new Analyser(settings, new Corrections(corrections.guideHz(), hz, corrections.notes()));
  }

  /** Takes the pitch track in a table. */
  public Analyser withPitch(Path table) throws IOException {
    return withPitch(PitchFile.track(table));
  }

  /** Reports these notes in place of the ones found, and only the vibrato within them. */
  public Analyser withNotes(List<Interval> notes) {
    List<Interval> sorted =
        notes.stream().sorted(Comparator.comparingDouble(Interval::startS)).toList();
    return new Analyser(
        settings, new Corrections(corrections.guideHz(), corrections.pitchHz(), sorted));
  }

  /** Reports the notes in a table. */
  public Analyser withNotes(Path table) throws IOException {
    return withNotes(SpanFile.read(table));
  }

  /**
   * Checks that the settings agree with each other, as every analysis does first.
   *
   * @throws IllegalArgumentException if they do not
   */
  public void check() {
    checkBelow(Limits.MIN_RATE, Limits.MAX_RATE);
    checkBelow(Limits.MIN_EXTENT, Limits.MAX_EXTENT);
    checkBelow(SoloPitch.MIN_PITCH, SoloPitch.MAX_PITCH);
    String mode = settings.text(ChunkAnalysis.MODE);
    if (Bank.isPublished(settings) && mode.equals("solo")) {
      throw new IllegalArgumentException("templates are not used in solo mode");
    }
    if (corrections.leadOneLine() && (Bank.isPublished(settings) || mode.equals("mix"))) {
      throw new IllegalArgumentException("a guide or a pitch track describes one line, not a mix");
    }
    if (corrections.guideHz().frames() > 0
        && (corrections.pitchHz() != null || settings.get(SoloPitch.TRACKER) != 0)) {
      throw new IllegalArgumentException(
          "a guide leads the correlogram tracker, so it cannot go with another or with a pitch track");
    }
  }

  private void checkBelow(Parameter low, Parameter high) {
    if (settings.get(low) >= settings.get(high)) {
      throw new IllegalArgumentException(low.id() + " must be below " + high.id());
    }
  }

  /** Analyses a recording, or a video's sound, in any format that FFmpeg reads. */
  public Analysis analyse(Path recording) throws IOException {
    return analyse(recording, share -> {});
  }

  /** The same, reporting the share done, from 0 to 1, on the calling thread. */
  public Analysis analyse(Path recording, DoubleConsumer progress) throws IOException {
    check();
    try (AudioReader reader = AudioReader.open(recording);
        AnalysisStream stream = stream(reader.rateHz(), reader.channels())) {
      double lengthS = reader.roughDurationS();
      List<String> warnings =
          reader.read(
              (channels, count) -> {
                stream.push(channels, 0, count);
                progress.accept(lengthS > 0 ? Math.min(1, stream.durationS() / lengthS) : 0);
              });
      return stream.finish(warnings);
    } catch (IllegalArgumentException e) {
      throw new BadFile(recording, String.valueOf(e.getMessage()));
    }
  }

  /** Analyses mono samples; full scale is 1. */
  public Analysis analyse(float[] samples, int rateHz) {
    try (AnalysisStream stream = stream(rateHz, 1)) {
      stream.push(new float[][] {samples}, 0, samples.length);
      return stream.finish();
    }
  }

  /**
   * Analyses the pitch track alone, without sound. Levels are unknown.
   *
   * @throws IllegalStateException if no pitch track was given
   */
  public Analysis analysePitch() {
    check();
    Curve hz = corrections.pitchHz();
    if (hz == null) {
      throw new IllegalStateException("no pitch track was given");
    }
    double[] levelsDb = Series.unknown(hz.frames());
    List<Line> lines =
        new LineFinder(settings).lines(0, Corrections.cents(hz, 0, hz.frames()), levelsDb);
    Assembly assembly = new Assembly();
    assembly.add(new Stretch(new Span(0, hz.frames()), levelsDb, lines, null, false));
    return assembly.analysis(settings, corrections, Curve.timeS(hz.frames()), List.of());
  }

  /**
   * Starts an analysis that takes its sound in blocks.
   *
   * @throws IllegalArgumentException if the format is beyond the limits, or lacks the channel set
   */
  public AnalysisStream stream(int rateHz, int channels) {
    check();
    return new AnalysisStream(settings, corrections, rateHz, channels);
  }
}
