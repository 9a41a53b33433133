package undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.alignment.Alignment;
import undula.alignment.Placed;
import undula.music.Place;
import undula.music.Settings;
import undula.pipeline.judge.VibratoMarker;
import undula.pipeline.model.F0Contour;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Passage;
import undula.pipeline.network.NetworkTracks;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.parts.PartNotes.KnownNote;
import undula.pipeline.sources.dry.SoloPitch;
import undula.pipeline.sources.voices.MultiPitch;
import undula.pipeline.sources.voices.Voices;
import undula.published.li.PublishedDetector;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Series;
import undula.signal.Splitter;
import undula.signal.Spool;
import undula.signal.Workers;

/** The notes of all players, each measured among the others. */
public final class Ensemble {
  private final Settings settings;

  private final List<String> partNames;
  private final List<EnsembleNote> notes;

  private Ensemble(Settings settings, List<String> partNames, List<EnsembleNote> notes) {
    this.settings = settings;

    this.partNames = partNames;
    this.notes = notes;
  }

  /** Measures the notes of a score. */
  public static Ensemble of(
      Spool spool, NetworkTracks tracks, Score score, Alignment alignment, Settings settings) {
    List<ExpectedNote> hypotheses = new ArrayList<>();
    for (Placed placed : alignment.notes()) {
      ScoreNote note = placed.note();
      hypotheses.add(
          new ExpectedNote(
              note.part(),
              placed.frames(),
              alignment.cents(placed),
              1,
              score.hasFixedPitch(note.part()),
              note.ornament(),
              score.place(note)));
    }
    return of(spool, tracks, score.partNames(), hypotheses, settings);
  }

  /** Measures notes that are in order of time. */
  static Ensemble of(
      Spool spool,
      NetworkTracks tracks,
      List<String> partNames,
      List<ExpectedNote> hypotheses,
      Settings settings) {
    return new Ensemble(
        settings, partNames, NoteMeasurement.ofScore(spool, tracks, hypotheses, settings));
  }

  /** Measures the notes that were found in the sound, and settles their voices by their timbre. */
  public static Ensemble of(Spool spool, NetworkTracks tracks, Voices voices, Settings settings) {
    List<ExpectedNote> hypotheses =
        voices.tracks().stream()
            .map(
                track ->
                    new ExpectedNote(
                        track.voice(),
                        track.frames(),
                        track.cents(),
                        Math.min(0.99, track.chance()),
                        false,
                        Optional.empty(),
                        Place.NONE))
            .toList();
    List<EnsembleNote> notes = NoteMeasurement.ofVoices(spool, tracks, hypotheses, settings);
    List<EnsembleNote> dealt =
        MultiPitch.isPublished(settings)
            ? VoiceAssignment.published(notes, voices.players())
            : VoiceAssignment.of(notes, voices.players());
    return new Ensemble(settings, Collections.nCopies(voices.players().count(), ""), dealt);
  }

  public boolean hasScore() {
    return notes.stream().anyMatch(note -> !note.hypothesis().place().equals(Place.NONE));
  }

  /** For all parts but the last, which gets what they leave. */
  public Splitter.Masks masks() {
    return new HarmonicMasks(notes.stream().filter(this::isWithinLimits).toList());
  }

  private boolean isWithinLimits(EnsembleNote note) {
    return SoloPitch.limitsCents(settings).holds(note.centreCents());
  }

  /** How many notes the limits of pitch leave out, if any. */
  public Optional<String> warning() {
    long count = notes.stream().filter(note -> !isWithinLimits(note)).count();
    return Optional.of(
            (count == 1 ? "1 note lies" : count + " notes lie")
                + " beyond --min-pitch or --max-pitch, and "
                + (count == 1 ? "was" : "were")
                + " left out")
        .filter(text -> count > 0);
  }

  /** Each part, with the verdicts on its notes. Those outside the limits of pitch are left out. */
  public List<PartNotes> parts() {
    List<KnownNote> judged = judged();
    boolean scored = hasScore();
    List<PartNotes> parts = new ArrayList<>();
    for (String name : partNames) {
      int[] own =
          IntStream.range(0, notes.size())
              .filter(i -> notes.get(i).hypothesis().part() == parts.size())
              .toArray();
      parts.add(
          new PartNotes(
              name,
              Arrays.stream(own).anyMatch(i -> notes.get(i).hypothesis().fixedPitch()),
              List.of(),
              Arrays.stream(own)
                  .filter(i -> isWithinLimits(notes.get(i)))
                  .mapToObj(judged::get)
                  .flatMap(note -> scored ? Stream.of(note) : note.split().stream())
                  .toList()));
    }
    return parts;
  }

  /** Unisons come last, since they need each player's rate on their other notes. */
  private List<KnownNote> judged() {
    List<List<EnsembleNote>> company = NoteBlocks.company(notes);

    List<Integer> all = IntStream.range(0, notes.size()).boxed().toList();
    List<Optional<KnownNote>> alone =
        Workers.map(
            all,
            i ->
                Unisons.share(notes.get(i), notes.get(i).frames(), company.get(i)) > 0
                    ? Optional.empty()
                    : Optional.of(judged(notes.get(i), company.get(i), Double.NaN)));
    double[] ratesHz = new double[partNames.size()];
    Arrays.setAll(
        ratesHz,
        part ->
            usualRateHz(
                all.stream()
                    .filter(i -> notes.get(i).hypothesis().part() == part)
                    .flatMap(i -> alone.get(i).stream())));
    return Workers.map(
        all,
        i ->
            alone
                .get(i)
                .orElseGet(
                    () ->
                        judged(
                            notes.get(i),
                            company.get(i),
                            ratesHz[notes.get(i).hypothesis().part()])));
  }

  private static double usualRateHz(Stream<KnownNote> notes) {
    return Series.median(
        notes
            .flatMap(note -> note.lines().stream())
            .flatMap(line -> line.passages().stream())
            .mapToDouble(Passage::roughRateHz)
            .toArray());
  }

  private KnownNote judged(EnsembleNote note, List<EnsembleNote> others, double usualRateHz) {
    ExpectedNote hypothesis = note.hypothesis();
    if (!note.isFound()) {
      return new KnownNote(hypothesis.frames(), null, hypothesis.place(), hypothesis.ornament());
    }
    MeasuredNote line =
        MeasuredNote.plain(
            note.frames().from(), note.cents(), note.levelsDb(), F0Contour.POWER_BLUR_S);
    if (hypothesis.ornament().isEmpty() && !hypothesis.fixedPitch()) {
      VibratoMarker marker = new VibratoMarker(settings);
      line =
          marker.judged(
              note.contour(),
              MeasuredNote.of(note.contour(), note.levelsDb(), F0Contour.POWER_BLUR_S),
              PublishedDetector.isChosen(settings)
                  ? PublishedDetector.passage(note.cents(), settings).stream().toList()
                  : marker.passages(note.contour()),
              (passage, heard) -> Unisons.limited(heard, passage, note, others, usualRateHz));
    }
    return new KnownNote(note.frames(), line, hypothesis.place(), hypothesis.ornament());
  }
}
