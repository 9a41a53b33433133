package undula.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import undula.alignment.Alignment;
import undula.internal.Internal;
import undula.io.audio.AudioTrack;
import undula.io.audio.Excerpt;
import undula.io.files.InputLimits;
import undula.io.tables.ActivityFile;
import undula.io.tables.NoteFile;
import undula.io.tables.PitchFile;
import undula.io.tables.RecordingClock;
import undula.io.tables.TableReading;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.model.Limits;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Players;
import undula.pipeline.network.SoloInstrument;
import undula.pipeline.sources.dry.SoloPitch;
import undula.pipeline.sources.voices.MultiPitch;
import undula.pipeline.sources.voices.Voices;
import undula.published.dinesh.PitchModel;
import undula.published.driedger.Bank;
import undula.published.gleiser.Correlogram;
import undula.published.gleiser.FixedFilters;
import undula.published.li.PublishedDetector;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.video.Film;
import undula.video.MotionModel;
import undula.video.fusion.AudioVisualFusion;

/**
 * Finds and measures vibrato. It is immutable, and safe on many threads at once.
 *
 * <pre>{@code
 * Analysis analysis = new Analyser().with(NumberSetting.A4_HZ, 442).analyse(Path.of("take.flac"));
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
          Sources.MODE,
          Pitch.A4,
          Limits.MIN_RATE,
          Limits.MAX_RATE,
          Limits.MIN_EXTENT,
          Limits.MAX_EXTENT,
          PitchLimits.MIN_PITCH,
          PitchLimits.MAX_PITCH,
          PitchLimits.LEVEL_THRESHOLD,
          SoloPitch.TRACKER,
          Correlogram.WINDOW,
          FixedFilters.PARAMETER,
          Bank.TEMPLATES,
          Bank.THRESHOLD,
          Bank.RATE_STEP,
          Bank.EXTENT_STEP,
          SoloInstrument.PARAMETER,
          NoteFilter.MIN_CONFIDENCE,
          NoteFilter.MIN_NOTE_LENGTH,
          PublishedDetector.PARAMETER,
          MultiPitch.METHOD,
          AudioVisualFusion.EVIDENCE,
          Film.PLAYERS,
          Film.MOTION,
          Film.PLAY_REST,
          Excerpt.START,
          Excerpt.END,
          Excerpt.TRANSFER_SPEED,
          AudioTrack.PARAMETER);

  private final Request request;

  /** An analyser with every parameter at its default. */
  public Analyser() {
    this(
        new Request(
            Settings.defaultsOf(PARAMETERS), Corrections.NONE, Companions.NONE, Footage.NONE));
  }

  private Analyser(Request request) {
    this.request = request;
  }

  Request request() {
    return request;
  }

  /** The parameters and their values. */
  public Settings settings() {
    return request.settings();
  }

  /**
   * Sets a parameter; its identifier is the command's option without the dashes.
   *
   * @throws IllegalArgumentException for an unknown identifier or a value out of range
   */
  public Analyser with(String parameter, double value) {
    return new Analyser(request.with(settings().with(parameter, value)));
  }

  /** Sets a parameter from text, such as the name of a choice, or a time as {@code m:ss.s}. */
  public Analyser with(String parameter, String value) {
    return new Analyser(request.with(settings().with(parameter, value)));
  }

  /**
   * Sets a number.
   *
   * @throws IllegalArgumentException for a value out of range
   */
  public Analyser with(NumberSetting setting, double value) {
    return with(setting.parameter().id(), value);
  }

  /**
   * Sets a whole number.
   *
   * @throws IllegalArgumentException for a value out of range
   */
  public Analyser with(IntegerSetting setting, int value) {
    return with(setting.parameter().id(), value);
  }

  /** Chooses a named value, such as {@link Choice.Instrument#VIOLIN}. */
  public Analyser with(Choice choice) {
    return with(choice.parameter().id(), choice.name().replace('_', '-'));
  }

  /** Follows a rough pitch line, in Hz, wherever that is known. */
  public Analyser withGuide(Curve hz) {
    return with(request.corrections().withGuide(hz));
  }

  /** Follows the rough pitch line in a table. */
  public Analyser withGuide(Path table) throws IOException {
    return withGuide(table, RecordingClock.UNKNOWN);
  }

  /**
   * The same for one recording, whose sample rate and length tell the unit of the table's times.
   */
  public Analyser withGuide(Path table, Path recording) throws IOException {
    return withGuide(table, clock(recording));
  }

  private Analyser withGuide(Path table, RecordingClock clock) throws IOException {
    TableReading<Curve> reading = PitchFile.guide(table, clock);
    return withGuide(reading.content()).noting(Corrections.Table.GUIDE, reading);
  }

  /** Takes this pitch track, in Hz, in place of tracing one. */
  public Analyser withPitch(Curve hz) {
    return with(request.corrections().withPitch(hz));
  }

  /** Takes the pitch track in a table. */
  public Analyser withPitch(Path table) throws IOException {
    return withPitch(table, RecordingClock.UNKNOWN);
  }

  /**
   * The same for one recording, whose sample rate and length tell the unit of the table's times.
   */
  public Analyser withPitch(Path table, Path recording) throws IOException {
    return withPitch(table, clock(recording));
  }

  private Analyser withPitch(Path table, RecordingClock clock) throws IOException {
    TableReading<Curve> reading = PitchFile.track(table, clock);
    return withPitch(reading.content()).noting(Corrections.Table.PITCH, reading);
  }

  /** Reports these notes in place of the ones found, and only the vibrato within them. */
  public Analyser withNotes(List<Interval> notes) {
    return withGivenNotes(notes.stream().map(GivenNote::of).toList());
  }

  /**
   * The same for notes that may name their part, pitch and verdict. Their pitches are as Undula
   * reports them, after any transfer speed.
   */
  public Analyser withGivenNotes(List<GivenNote> notes) {
    checkTimes(notes.stream().map(GivenNote::time).toList());
    return with(
        new NoteFile(
            notes.stream()
                .sorted(Comparator.comparingDouble(note -> note.time().startS()))
                .toList(),
            false,
            false,
            List.of()));
  }

  /** Reports the notes in a table, a label track, or a session of Sonic Visualiser. */
  public Analyser withNotes(Path file) throws IOException {
    return withNotes(file, RecordingClock.UNKNOWN);
  }

  /** The same for one recording, whose sample rate and length tell the unit of a table's times. */
  public Analyser withNotes(Path file, Path recording) throws IOException {
    return withNotes(file, clock(recording));
  }

  private Analyser withNotes(Path file, RecordingClock clock) throws IOException {
    TableReading<NoteFile> reading = NoteFile.read(file, settings().get(Pitch.A4), clock);
    return with(reading.content()).noting(Corrections.Table.NOTES, reading);
  }

  private RecordingClock clock(Path recording) {
    return RecordingClock.of(recording, AudioTrack.of(settings()));
  }

  private Analyser noting(Corrections.Table role, TableReading<?> reading) {
    return with(request.corrections().withReading(role, reading));
  }

  /**
   * A line for each table that was read: its name, and the columns that were taken with their
   * units.
   */
  public List<String> tableColumns() {
    return request.corrections().readings().values().stream()
        .map(TableReading::columns)
        .filter(line -> !line.isEmpty())
        .toList();
  }

  private Analyser with(NoteFile notes) {
    return with(request.corrections().withNotes(notes));
  }

  private Analyser with(Corrections changed) {
    return new Analyser(request.with(changed));
  }

  /** Reports each note of each part of a score, in MIDI or MusicXML. */
  public Analyser withScore(Path score) throws IOException {
    return withScore(ScoreFile.read(score));
  }

  /**
   * The same for one that is not in a file.
   *
   * @hidden
   */
  @Internal
  public Analyser withScore(Score score) {
    return with(request.companions().with(score));
  }

  /**
   * Says how far the recording lies above its score, which is otherwise found.
   *
   * @param semitones from -24 to 24
   */
  public Analyser withTransposition(int semitones) {
    int most = Alignment.MOST_SEMITONES;
    if (semitones < -most || semitones > most) {
      throw new IllegalArgumentException("transpose must be -" + most + " to " + most);
    }
    return with(request.companions().withTransposition(semitones));
  }

  /**
   * Finds at most so many voices in the sound alone, and reports each note of each. A warning says
   * if fewer are heard.
   *
   * @param count up to 8, or 0 to estimate it
   */
  public Analyser withVoices(int count) {
    if (count < 0 || count > Voices.MOST) {
      throw new IllegalArgumentException("voices must be 1 to " + Voices.MOST + ", or auto");
    }
    return with(request.companions().with(Players.atMost(count)));
  }

  /** The same, given for each player when they play. Parts are in the order of the players. */
  public Analyser withActivity(List<List<Interval>> playing) {
    if (playing.isEmpty() || playing.size() > Voices.MOST) {
      throw new IllegalArgumentException("there must be 1 to " + Voices.MOST + " players");
    }
    playing.forEach(Analyser::checkTimes);
    return with(request.companions().with(Players.watched(playing)));
  }

  private static void checkTimes(List<Interval> times) {
    if (times.stream().anyMatch(time -> time.endS() > InputLimits.LONGEST_S)) {
      throw new IllegalArgumentException(
          "a time lies beyond the limit of " + InputLimits.LONGEST_HOURS + " hours");
    }
  }

  /** The same, from a table with the columns {@code part}, {@code start_s} and {@code end_s}. */
  public Analyser withActivity(Path table) throws IOException {
    TableReading<List<List<Interval>>> reading =
        ActivityFile.read(table, Voices.MOST, RecordingClock.UNKNOWN);
    return withActivity(reading.content()).noting(Corrections.Table.ACTIVITY, reading);
  }

  /**
   * Finds voices with a model that {@code undula train} has written. It is one of the published
   * likelihood, so this also chooses {@link Choice.Multipitch#DUAN}.
   */
  public Analyser withPitchModel(Path model) throws IOException {
    return with(request.companions().with(PitchModel.read(model))).with(Choice.Multipitch.DUAN);
  }

  /**
   * Uses the score that {@code undula link} has tied to the sound. If there is none, finds voices.
   */
  public Analyser withLinks() {
    return with(request.companions().withLinks());
  }

  private Analyser with(Companions changed) {
    return new Analyser(request.with(changed));
  }

  /** Takes the picture from a separate film of the performance. Their sound gives their offset. */
  public Analyser withVideo(Path film) {
    return with(new Footage(film, request.footage().hands(), request.footage().model()));
  }

  /** Looks for the left hands of a film in and around these boxes. Other players' are found. */
  public Analyser withHands(List<Box> hands) {
    return with(
        new Footage(request.footage().film(), List.copyOf(hands), request.footage().model()));
  }

  /** Judges motion with classifiers that {@code undula train --films} has written. */
  public Analyser withMotionModel(Path model) throws IOException {
    return with(
        new Footage(request.footage().film(), request.footage().hands(), MotionModel.read(model)));
  }

  private Analyser with(Footage changed) {
    return new Analyser(request.with(changed));
  }

  /**
   * Checks that the settings agree with each other, as every analysis does first.
   *
   * @throws IllegalArgumentException if they do not
   */
  public void check() {
    new OptionConflicts(request).check();
  }

  /**
   * The options that can have no effect on any input, by cause.
   *
   * @param sound whether an input may have sound
   * @param picture whether it may have a picture
   * @hidden
   */
  @Internal
  public Map<String, List<String>> unusedOptions(boolean sound, boolean picture) {
    UnusedOptions unused = new UnusedOptions(request);
    unused = sound ? unused : unused.withoutSound();
    return (picture ? unused : unused.withoutPicture()).byCause();
  }

  /** Analyses a recording or a film, in any format that FFmpeg reads. */
  public Analysis analyse(Path recording) throws IOException {
    return analyse(recording, share -> {});
  }

  /** The same, reporting the share done, from 0 to 1, on the calling thread. */
  public Analysis analyse(Path recording, DoubleConsumer progress) throws IOException {
    check();
    return new AnalysisRun(request).ofRecording(recording, progress);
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
    Curve hz = request.corrections().pitchHz();
    if (hz == null) {
      throw new IllegalStateException("no pitch track was given");
    }
    return new AnalysisRun(request).ofPitchTrack(hz);
  }

  /**
   * Starts an analysis that takes its sound in blocks.
   *
   * @throws IllegalArgumentException if the format is beyond the limits, or lacks the channel set
   */
  public AnalysisStream stream(int rateHz, int channels) {
    check();
    InputLimits.checkFormat(rateHz, channels);
    Excerpt excerpt = Excerpt.of(settings()).atRate(rateHz);
    Request within = request.with(request.companions().within(excerpt));
    return new AnalysisStream(
        within, Sources.forStream(within, excerpt), excerpt, rateHz, channels);
  }
}
