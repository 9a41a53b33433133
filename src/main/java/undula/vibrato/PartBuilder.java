package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Ornament;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Trace;

/** Makes a part's notes, regions and curves from its lines. */
final class PartBuilder {
  /** The figures that a note has whatever its verdict. */
  static final Set<Figure> OF_TONE =
      Set.of(Figure.PITCH_HZ, Figure.DEVIATION_CENTS, Figure.PITCH_SD_CENTS, Figure.LEVEL_DB);

  static final Figures NOT_JUDGED = Figures.NONE.with(Figure.CONFIDENCE, 0);

  private final double a4Hz;
  private final Limits limits;
  private final List<Line> lines;
  private final List<Note> notes = new ArrayList<>();
  private final List<Region> regions = new ArrayList<>();
  private final Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();

  /** Takes lines that are in order of time and do not overlap. */
  PartBuilder(Settings settings, List<Line> lines) {
    a4Hz = settings.get(Pitch.A4);
    limits = Limits.of(settings);
    this.lines = new ArrayList<>(lines);
  }

  /** Adds the notes that the lines themselves show. */
  void findNotes() {
    for (Line line : lines) {
      if (line.isTemplateMatch()) {
        addUnpitched(line);
      } else if (!line.hasPitch()) {
        addSeen(line);
      }
    }
    for (NoteGrouping.Grouped note :
        NoteGrouping.notes(lines.stream().filter(Line::hasPitch).toList())) {
      add(note.frames().time(), note.pieces(), Place.NONE, note.ornament());
    }
  }

  /** Adds a note at a given time. Vibrato outside all such notes makes no region. */
  void addNote(Interval time) {
    List<Line> pieces = Line.within(lines, Span.during(time));
    pieces.stream().filter(Line::isTemplateMatch).forEach(this::addUnpitched);
    add(
        time,
        pieces.stream().filter(piece -> !piece.isTemplateMatch()).toList(),
        Place.NONE,
        NoteGrouping.ornamentOf(pieces.stream().filter(Line::hasPitch).toList()));
  }

  /**
   * Adds a note with lines of its own. Of notes that sound at once, the part's curves show the
   * highest, and each keeps its own.
   *
   * @param written the ornament that a score gives it
   */
  void addNote(Span frames, List<Line> own, Place place, Optional<Ornament> written) {
    lines.addAll(own);
    add(frames.time(), own, place, written.or(() -> NoteGrouping.ornamentOf(own)));
    noteCurves.put(notes.get(notes.size() - 1), curves(own, frames, Curve.UNKNOWN));
  }

  /** A passage that was only seen is a note, though where that starts and ends is not seen. */
  private void addSeen(Line line) {
    Figures measured = Descriptors.of(Swing.in(line));
    if (limits.allow(measured)) {
      regions.add(new Region(line.span().time(), "", limits.clamp(measured)));
      notes.add(new Note(line.span().time(), "", limits.clamp(measured), Place.NONE));
    }
  }

  private void addUnpitched(Line line) {
    Reliability reliability = line.reliability(new Span(0, line.frames()));
    double extentCents = Series.median(line.row(Line.Row.EXTENT_CENTS));
    Figures figures =
        Figures.NONE
            .with(Figure.RATE_HZ, Series.median(line.row(Line.Row.RATE_HZ)))
            .with(Figure.EXTENT_CENTS, extentCents)
            .with(Figure.CONFIDENCE, reliability.confidence())
            .with(Figure.RATE_MARGIN_HZ, reliability.rateMarginHz())
            .with(Figure.EXTENT_MARGIN_CENTS, reliability.extentMarginShare() * extentCents);
    regions.add(new Region(line.span().time(), "", figures));
  }

  private void add(Interval time, List<Line> pieces, Place place, Optional<Ornament> ornament) {
    List<Swing> swings = new ArrayList<>();
    List<double[]> centres = new ArrayList<>();
    for (Line piece : pieces) {
      List<Swing> inPiece = Swing.in(piece);
      for (Swing swing : inPiece) {
        Figures measured = Descriptors.of(List.of(swing));
        if (limits.allow(measured)) {
          swings.add(swing);
          Figures figures = withTone(limits.clamp(measured), swing.centreCents(), swing.levelsDb());
          regions.add(new Region(swing.span().time(), name(figures), figures));
        }
      }
      centres.add(Swing.centreCents(piece, inPiece));
    }
    Figures vibrato =
        swings.isEmpty()
            ? ornament.map(NOT_JUDGED::withOrnament).orElseGet(() -> straight(pieces))
            : withVibrato(time, swings);
    double[] centre = MathArrays.concatenate(centres.toArray(double[][]::new));
    Figures figures = withTone(vibrato, centre, all(pieces, Line.Row.LEVEL_DB));
    notes.add(new Note(time, name(figures), figures, place));
  }

  private Figures withVibrato(Interval time, List<Swing> swings) {
    double vibratoS = Curve.timeS(swings.stream().mapToInt(swing -> swing.span().length()).sum());
    double delayS = Curve.timeS(swings.get(0).span().from()) - time.startS();
    return limits
        .clamp(Descriptors.of(swings))
        .with(Figure.VIBRATO_SHARE, Math.min(1, vibratoS / time.durationS()))
        .with(Figure.DELAY_S, Math.max(0, delayS));
  }

  private Figures straight(List<Line> pieces) {
    double[] probabilities = all(pieces, Line.Row.STRAIGHT);
    long judged = Arrays.stream(probabilities).filter(p -> !Double.isNaN(p)).count();
    double probability = Series.mean(probabilities);
    return judged >= Math.max(limits.twoCyclesFrames(), probabilities.length / 2)
            && probability >= VibratoMarker.LEAST_PROBABILITY
        ? Figures.NONE.with(Figure.VIBRATO_SHARE, 0).with(Figure.CONFIDENCE, probability)
        : NOT_JUDGED;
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

  private static double[] all(List<Line> pieces, Line.Row row) {
    return MathArrays.concatenate(pieces.stream().map(p -> p.row(row)).toArray(double[][]::new));
  }

  /**
   * The finished part.
   *
   * @param restLevelsDb the level where no line sounds
   */
  Part build(int number, String name, int frames, Curve restLevelsDb) {
    notes.sort(Comparator.comparingDouble(note -> note.time().startS()));
    lines.sort(
        Comparator.comparing(Line::hasPitch)
            .thenComparingDouble(line -> Series.mean(line.row(Line.Row.CENTS))));
    regions.sort(Comparator.comparingDouble(region -> region.time().startS()));
    return new Part(number, name, notes, regions, curves(lines, new Span(0, frames), restLevelsDb))
        .withNoteCurves(noteCurves);
  }

  /** The curves within some frames. A later line covers an earlier one. */
  private static Map<Trace, Curve> curves(List<Line> lines, Span frames, Curve restLevelsDb) {
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    for (Trace trace : Trace.values()) {
      double[] values =
          (trace == Trace.LEVEL_DB ? restLevelsDb : Curve.UNKNOWN)
              .slice(frames.from(), frames.length());
      for (Line line : lines) {
        int from = Math.max(frames.from(), line.span().from());
        int count = Math.min(frames.to(), line.span().to()) - from;
        if (count > 0) {
          System.arraycopy(
              line.trace(trace), from - line.span().from(), values, from - frames.from(), count);
        }
      }
      curves.put(trace, new Curve(frames.from(), values));
    }
    return curves;
  }
}
