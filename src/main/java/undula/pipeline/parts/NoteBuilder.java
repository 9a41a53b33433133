package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Cycle;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Settings;
import undula.music.VerdictOverride;
import undula.pipeline.judge.NoteJudge;
import undula.pipeline.judge.Verdicts;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.RateAndExtent;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Reliability;
import undula.signal.Levels;
import undula.signal.Series;
import undula.signal.Span;

/** Makes a note's figures and regions from its judged pieces. */
final class NoteBuilder {
  private static final Set<Figure> OF_TONE =
      Set.of(Figure.PITCH_HZ, Figure.DEVIATION_CENTS, Figure.PITCH_SD_CENTS, Figure.LEVEL_DB);

  private final Settings settings;
  private final double a4Hz;
  private final Limits limits;
  private final Verdicts verdicts;

  public NoteBuilder(Settings settings) {
    this.settings = settings;
    a4Hz = settings.get(Pitch.A4);
    limits = Limits.of(settings);
    verdicts = new Verdicts(limits);
  }

  /** A note whose span is known. Its pieces must lie within that. */
  public BuiltNote given(
      Interval time, List<MeasuredNote> pieces, Place place, Optional<Ornament> written) {
    return of(
        time,
        pieces,
        place,
        written.or(
            () ->
                NoteGrouping.ornamentOf(pieces.stream().filter(MeasuredNote::hasPitch).toList())));
  }

  /** A passage that was only seen is a note, though where that starts and ends is not seen. */
  Optional<BuiltNote> seen(MeasuredNote piece) {
    Interval time = piece.span().time();
    List<MeasuredPassage> passages = MeasuredPassage.in(piece);
    List<Cycle> cycles = passages.stream().flatMap(each -> each.wholeCycles().stream()).toList();
    return Optional.of(RateAndExtent.of(passages))
        .filter(limits::allow)
        .map(limits::clamp)
        .map(
            figures ->
                new BuiltNote(
                    new Note(time, "", figures, Place.NONE),
                    List.of(new Region(time, "", figures, cycles)),
                    List.of(piece)));
  }

  /** The published templates give a passage, and no note. */
  static Region ofTemplates(MeasuredNote piece) {
    Reliability reliability = piece.reliability(new Span(0, piece.frames()));
    double extentCents = Series.median(piece.row(MeasuredNote.Row.EXTENT_CENTS));
    Figures figures =
        Figures.NONE
            .with(Figure.RATE_HZ, Series.median(piece.row(MeasuredNote.Row.RATE_HZ)))
            .with(Figure.EXTENT_CENTS, extentCents)
            .with(Figure.CONFIDENCE, reliability.confidence())
            .with(Figure.RATE_MARGIN_HZ, reliability.rateMarginHz())
            .with(Figure.EXTENT_MARGIN_CENTS, reliability.extentMarginShare() * extentCents);
    return new Region(piece.span().time(), "", figures);
  }

  BuiltNote of(Interval time, List<MeasuredNote> all, Place place, Optional<Ornament> ornament) {
    List<MeasuredNote> pieces = all.stream().filter(piece -> !piece.isTemplateMatch()).toList();
    List<Region> regions =
        new ArrayList<>(
            all.stream()
                .filter(MeasuredNote::isTemplateMatch)
                .map(NoteBuilder::ofTemplates)
                .toList());
    List<MeasuredPassage> passages = verdicts.passages(pieces);
    for (MeasuredPassage passage : passages) {
      Figures figures =
          withTone(
              limits.clamp(RateAndExtent.of(List.of(passage))),
              passage.centreCents(),
              passage.levelsDb());
      regions.add(new Region(passage.span().time(), name(figures), figures, passage.wholeCycles()));
    }
    Figures verdict =
        passages.isEmpty()
            ? ornament
                .map(Verdicts.NONE::withOrnament)
                .orElseGet(() -> verdicts.withoutVibrato(time, pieces))
            : verdicts.yes(time, passages);
    Figures figures =
        withTone(
            verdict, centreCents(pieces), MeasuredNote.rows(pieces, MeasuredNote.Row.LEVEL_DB));
    return new BuiltNote(new Note(time, name(figures), figures, place), regions, all);
  }

  /** A person's ruling is certain. A yes keeps the margins of its figures, if it has any. */
  public BuiltNote overridden(BuiltNote found, VerdictOverride ruling) {
    Note note = found.note();
    if (ruling != VerdictOverride.YES) {
      Figures figures = notJudged(note).figures();
      return new BuiltNote(
          with(
              note,
              (ruling == VerdictOverride.NO
                      ? figures.with(Figure.VIBRATO_SHARE, 0).with(Figure.CONFIDENCE, 1)
                      : figures)
                  .withOverride(ruling)),
          List.of(),
          found.pieces().stream().map(MeasuredNote::withoutPassages).toList());
    }
    BuiltNote marked =
        found.regions().isEmpty()
            ? of(
                note.time(),
                found.pieces().stream().map(new NoteJudge(settings)::forced).toList(),
                note.place(),
                Optional.empty())
            : found;
    Figures figures =
        marked.note().hasVibrato() ? marked.note().figures() : notJudged(note).figures();
    return new BuiltNote(
        with(marked.note(), figures.with(Figure.CONFIDENCE, 1).withOverride(ruling)),
        marked.regions().stream()
            .map(
                region ->
                    new Region(
                        region.time(),
                        region.name(),
                        region.figures().with(Figure.CONFIDENCE, 1),
                        region.cycles()))
            .toList(),
        marked.pieces());
  }

  /** The note with only the figures that it has whatever its verdict. */
  static Note notJudged(Note note) {
    Figures figures = note.edit().map(Verdicts.NONE::withEdit).orElse(Verdicts.NONE);
    for (Figure figure : OF_TONE) {
      figures = figures.with(figure, note.figures().orNaN(figure));
    }
    return with(note, figures);
  }

  /** The same note with other figures. */
  public static Note with(Note note, Figures figures) {
    return new Note(note.time(), note.name(), figures, note.place());
  }

  /** The pitch of some pieces, one after another, with their vibrato taken out. */
  public static double[] centreCents(List<MeasuredNote> pieces) {
    return MathArrays.concatenate(
        pieces.stream()
            .map(piece -> MeasuredPassage.centreCents(piece, MeasuredPassage.in(piece)))
            .toArray(double[][]::new));
  }

  private Figures withTone(Figures figures, double[] centreCents, double[] levelsDb) {
    double hz = Pitch.hz(Series.median(centreCents));
    return figures
        .with(Figure.PITCH_HZ, hz)
        .with(Figure.DEVIATION_CENTS, Pitch.deviationCents(hz, a4Hz))
        .with(Figure.PITCH_SD_CENTS, Series.spread(centreCents))
        .with(Figure.LEVEL_DB, Levels.meanDb(levelsDb));
  }

  private String name(Figures figures) {
    double hz = figures.orNaN(Figure.PITCH_HZ);
    return Double.isNaN(hz) ? "" : Pitch.name(hz, a4Hz);
  }
}
