package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Settings;
import undula.music.VerdictOverride;
import undula.pipeline.judge.NoteJudge;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.VibratoFigures;
import undula.pipeline.model.Limits;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.Reliability;
import undula.signal.Series;
import undula.signal.Span;

/** Makes a note's figures and regions from its lines. */
final class NoteBuilder {
  private static final Set<Figure> OF_TONE =
      Set.of(Figure.PITCH_HZ, Figure.DEVIATION_CENTS, Figure.PITCH_SD_CENTS, Figure.LEVEL_DB);
  private static final Figures NOT_JUDGED = Figures.NONE.with(Figure.CONFIDENCE, 0);

  private final Settings settings;
  private final double a4Hz;
  private final Limits limits;

  public NoteBuilder(Settings settings) {
    this.settings = settings;
    a4Hz = settings.get(Pitch.A4);
    limits = Limits.of(settings);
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
  Optional<BuiltNote> seen(MeasuredNote line) {
    Interval time = line.span().time();
    return Optional.of(VibratoFigures.of(MeasuredPassage.in(line)))
        .filter(limits::allow)
        .map(limits::clamp)
        .map(
            figures ->
                new BuiltNote(
                    new Note(time, "", figures, Place.NONE),
                    List.of(new Region(time, "", figures)),
                    List.of(line)));
  }

  /** The published templates give a passage, and no note. */
  static Region ofTemplates(MeasuredNote line) {
    Reliability reliability = line.reliability(new Span(0, line.frames()));
    double extentCents = Series.median(line.row(MeasuredNote.Row.EXTENT_CENTS));
    Figures figures =
        Figures.NONE
            .with(Figure.RATE_HZ, Series.median(line.row(MeasuredNote.Row.RATE_HZ)))
            .with(Figure.EXTENT_CENTS, extentCents)
            .with(Figure.CONFIDENCE, reliability.confidence())
            .with(Figure.RATE_MARGIN_HZ, reliability.rateMarginHz())
            .with(Figure.EXTENT_MARGIN_CENTS, reliability.extentMarginShare() * extentCents);
    return new Region(line.span().time(), "", figures);
  }

  BuiltNote of(Interval time, List<MeasuredNote> all, Place place, Optional<Ornament> ornament) {
    List<MeasuredNote> pieces = all.stream().filter(piece -> !piece.isTemplateMatch()).toList();
    List<Region> regions =
        new ArrayList<>(
            all.stream()
                .filter(MeasuredNote::isTemplateMatch)
                .map(NoteBuilder::ofTemplates)
                .toList());
    List<MeasuredPassage> swings = new ArrayList<>();
    List<double[]> centres = new ArrayList<>();
    for (MeasuredNote piece : pieces) {
      List<MeasuredPassage> inPiece = MeasuredPassage.in(piece);
      for (MeasuredPassage swing : inPiece) {
        Figures measured = VibratoFigures.of(List.of(swing));
        if (limits.allow(measured)) {
          swings.add(swing);
          Figures figures = withTone(limits.clamp(measured), swing.centreCents(), swing.levelsDb());
          regions.add(new Region(swing.span().time(), name(figures), figures));
        }
      }
      centres.add(MeasuredPassage.centreCents(piece, inPiece));
    }
    Figures vibrato =
        swings.isEmpty()
            ? ornament.map(NOT_JUDGED::withOrnament).orElseGet(() -> straight(time, pieces))
            : withVibrato(time, swings);
    double[] centre = MathArrays.concatenate(centres.toArray(double[][]::new));
    Figures figures = withTone(vibrato, centre, all(pieces, MeasuredNote.Row.LEVEL_DB));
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
                        region.time(), region.name(), region.figures().with(Figure.CONFIDENCE, 1)))
            .toList(),
        marked.pieces());
  }

  /** The note with only the figures that it has whatever its verdict. */
  static Note notJudged(Note note) {
    Figures figures = note.edit().map(NOT_JUDGED::withEdit).orElse(NOT_JUDGED);
    for (Figure figure : OF_TONE) {
      figures = figures.with(figure, note.figures().orNaN(figure));
    }
    return with(note, figures);
  }

  /** The same note with other figures. */
  public static Note with(Note note, Figures figures) {
    return new Note(note.time(), note.name(), figures, note.place());
  }

  /** The pitch of some lines, one after another, with their vibrato taken out. */
  public static double[] centreCents(List<MeasuredNote> pieces) {
    return MathArrays.concatenate(
        pieces.stream()
            .map(piece -> MeasuredPassage.centreCents(piece, MeasuredPassage.in(piece)))
            .toArray(double[][]::new));
  }

  private Figures withVibrato(Interval time, List<MeasuredPassage> swings) {
    double vibratoS = Curve.timeS(swings.stream().mapToInt(swing -> swing.span().length()).sum());
    double delayS = Curve.timeS(swings.get(0).span().from()) - time.startS();
    return limits
        .clamp(VibratoFigures.of(swings))
        .with(Figure.VIBRATO_SHARE, Math.min(1, vibratoS / time.durationS()))
        .with(Figure.DELAY_S, Math.max(0, delayS));
  }

  /** The verdict on a note without a passage of vibrato: no, or the reason why there is none. */
  private Figures straight(Interval time, List<MeasuredNote> pieces) {
    int leastFrames = limits.twoCyclesFrames();
    double[] probabilities = all(pieces, MeasuredNote.Row.STRAIGHT);
    if (known(probabilities) >= Math.max(leastFrames, probabilities.length / 2)) {
      double probability = Series.mean(probabilities);
      return probability >= Reliability.LEAST_PROBABILITY
          ? Figures.NONE.with(Figure.VIBRATO_SHARE, 0).with(Figure.CONFIDENCE, probability)
          : NOT_JUDGED.withReason(Reason.UNCLEAR);
    }
    long heardFrames = known(all(pieces, MeasuredNote.Row.CENTS));
    if (heardFrames > 0 && Span.during(time).length() < leastFrames) {
      return NOT_JUDGED.withReason(Reason.SHORT);
    }
    return NOT_JUDGED.withReason(heardFrames < leastFrames ? Reason.UNHEARD : Reason.UNSTEADY);
  }

  private static long known(double[] values) {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
  }

  private Figures withTone(Figures figures, double[] centreCents, double[] levelsDb) {
    double hz = Pitch.hz(Series.median(centreCents));
    double power = Series.mean(Arrays.stream(levelsDb).map(db -> Math.pow(10, db / 10)).toArray());
    return figures
        .with(Figure.PITCH_HZ, hz)
        .with(Figure.DEVIATION_CENTS, Pitch.deviationCents(hz, a4Hz))
        .with(Figure.PITCH_SD_CENTS, Series.spread(centreCents))
        .with(Figure.LEVEL_DB, 10 * Math.log10(power));
  }

  private String name(Figures figures) {
    double hz = figures.orNaN(Figure.PITCH_HZ);
    return Double.isNaN(hz) ? "" : Pitch.name(hz, a4Hz);
  }

  static double[] all(List<MeasuredNote> pieces, MeasuredNote.Row row) {
    return MathArrays.concatenate(pieces.stream().map(p -> p.row(row)).toArray(double[][]::new));
  }
}
