package undula.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import undula.music.Curve;
import undula.music.GivenNote;
import undula.music.Pitch;
import undula.music.Settings;
import undula.pipeline.judge.NoteJudge;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.NoteMeasurer;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;
import undula.pipeline.parts.ChunkAnalysis;
import undula.pipeline.parts.ChunkNotes;
import undula.pipeline.parts.NotesOnPitch;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.parts.Transcription;
import undula.pipeline.salience.LogSpectrogram;
import undula.pipeline.salience.NoteSalience;
import undula.pipeline.sources.ExpectedPitch;
import undula.pipeline.sources.FramedChunk;
import undula.pipeline.sources.NoteSource;
import undula.pipeline.sources.TrackSource;
import undula.pipeline.sources.dry.Dryness;
import undula.signal.Chunk;
import undula.signal.Series;
import undula.signal.Span;

/**
 * The one way from sound to judged notes: a source proposes them, and they are measured and judged.
 */
public final class Pipeline implements ChunkAnalysis {
  // Of the power. A room alone leaves more than this to the soloist's harmonics.
  private static final double ALONE_SHARE = 0.8;

  private final List<NoteSource> sources;
  private final List<GivenNote> given;
  private final Settings settings;

  /**
   * Prepares for a recording.
   *
   * @param sources of one lineup. Each chunk goes to the first that takes it, and the last takes
   *     all
   * @param given a user's notes, in the analysis's time
   */
  public Pipeline(List<NoteSource> sources, List<GivenNote> given, Settings settings) {
    this.sources = sources;
    this.given = given;
    this.settings = settings;
  }

  /** For a user's pitch track without its sound. */
  public static Transcription ofPitchTrack(Curve hz, Settings settings) {
    TrackSource source = new TrackSource(hz);
    List<MeasuredNote> measured =
        new NoteMeasurer(null, Series.unknown(hz.frames()), settings)
            .measure(source.notes(new Span(0, hz.frames())), source.precision(), List.of());
    return Transcription.of(
        source.lineup(),
        Curve.timeS(hz.frames()),
        List.of(
            new PartNotes(
                Lineup.Player.UNNAMED, new NoteJudge(settings).judge(measured, List.of()))));
  }

  @Override
  public Lineup lineup() {
    return sources.get(0).lineup();
  }

  @Override
  public List<String> warnings() {
    return sources.stream().flatMap(source -> source.warnings().stream()).toList();
  }

  @Override
  public ChunkNotes of(Chunk chunk) {
    for (NoteSource source : sources) {
      FramedChunk framed = new FramedChunk(chunk, source.precision() == Precision.COARSE, settings);
      Optional<List<MeasuredNote>> notes =
          source
              .notes(framed)
              .map(
                  proposed ->
                      judged(framed, proposed, source.precision(), source.neighbours(framed)))
              .filter(source::isBorneOut);
      if (notes.isPresent()) {
        return kept(chunk, framed, notes.get(), source.precision());
      }
    }
    throw new IllegalStateException("no source took the chunk at frame " + chunk.frames().from());
  }

  private List<MeasuredNote> judged(
      FramedChunk chunk,
      List<NoteHypothesis> proposed,
      Precision precision,
      List<MeasuredNote> known) {
    return new NoteJudge(settings)
        .judge(
            new NoteMeasurer(chunk.sound(), chunk.levelsDb(), settings)
                .measure(proposed, precision, known),
            known);
  }

  private ChunkNotes kept(
      Chunk chunk, FramedChunk framed, List<MeasuredNote> all, Precision precision) {
    List<MeasuredNote> notes =
        all.stream()
            .filter(
                note ->
                    lineup().hasPart(note.origin().part()) || !MeasuredPassage.in(note).isEmpty())
            .toList();
    boolean accompanied = precision.isRough() && !(lineup().soloist() && isAlone(chunk, notes));
    Map<GivenNote, List<MeasuredNote>> ofGiven = new HashMap<>();
    atGivenPitches(framed, chunk.frames(), notes)
        .forEach((note, pieces) -> ofGiven.put(note, framed.inRecording(pieces)));
    return new ChunkNotes(
        chunk.frames(),
        framed.inRecording(notes),
        ofGiven,
        accompanied,
        accompanied ? Series.unknown(chunk.own().length()) : levelsDb(chunk, framed, precision),
        precision == Precision.COARSE || precision == Precision.EXACT
            ? pictures(chunk, notes)
            : null);
  }

  /** On the recording's own frames, which those of a coarse source are not. */
  private double[] levelsDb(Chunk chunk, FramedChunk framed, Precision precision) {
    FramedChunk own =
        precision == Precision.COARSE ? new FramedChunk(chunk, false, settings) : framed;
    return chunk.own().of(own.levelsDb());
  }

  private static ChunkNotes.Pictures pictures(Chunk chunk, List<MeasuredNote> notes) {
    return new ChunkNotes.Pictures(
        new LogSpectrogram(chunk), NoteSalience.of(notes, chunk), new double[chunk.own().length()]);
  }

  private static boolean isAlone(Chunk chunk, List<MeasuredNote> notes) {
    if (notes.stream().anyMatch(note -> note.origin().part() != 0)) {
      return false;
    }
    double energy =
        notes.stream()
            .flatMap(note -> Arrays.stream(note.partials().powers()))
            .flatMapToDouble(Arrays::stream)
            .sum();
    return new Dryness(chunk.sound()).shareOf(energy / chunk.sound().frames()) > ALONE_SHARE;
  }

  /**
   * For each of a user's notes: the found ones at its pitch, or else itself, measured among them.
   */
  private Map<GivenNote, List<MeasuredNote>> atGivenPitches(
      FramedChunk chunk, Span ownFrames, List<MeasuredNote> found) {
    Map<GivenNote, List<MeasuredNote>> pieces = new HashMap<>();
    Map<GivenNote, ExpectedNote> lacking = new LinkedHashMap<>();
    List<MeasuredNote> neighbours = new ArrayList<>(found);
    for (GivenNote note : given) {
      Span frames = Span.during(note.time()).within(chunk.frames());
      if (note.pitchHz().isPresent() && frames.overlap(ownFrames) > 0) {
        ExpectedNote expected =
            new ExpectedNote(
                note.part().orElse(1) - 1, frames, Pitch.cents(note.pitchHz().getAsDouble()));
        List<MeasuredNote> onPitch = NotesOnPitch.in(found, frames, expected.cents());
        pieces.put(note, onPitch);
        if (!NotesOnPitch.suffice(onPitch, frames.length())) {
          lacking.put(note, expected);
          neighbours.removeIf(
              other -> onPitch.stream().anyMatch(piece -> piece.origin().equals(other.origin())));
        }
      }
    }
    if (!lacking.isEmpty()) {
      List<ExpectedNote> expected = lacking.values().stream().distinct().toList();
      List<MeasuredNote> anew =
          judged(
              chunk, ExpectedPitch.of(chunk, expected, neighbours), Precision.EXPECTED, neighbours);
      lacking.forEach(
          (note, own) ->
              pieces.put(
                  note,
                  anew.stream().filter(each -> own.equals(each.origin().expected())).toList()));
    }
    return pieces;
  }
}
