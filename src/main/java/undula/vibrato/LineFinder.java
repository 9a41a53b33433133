package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Settings;
import undula.pitch.F0Contour;
import undula.pitch.Glitches;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.vibrato.Evidence.Cue;

/** Turns pitch contours into lines with their vibrato marked, within the limits of pitch. */
public final class LineFinder {
  private static final Map<Cue, Line.Row> KEPT_CUES =
      Map.of(
          Cue.PITCH_PROBABILITY,
          Line.Row.PITCH_PROBABILITY,
          Cue.COHERENCE,
          Line.Row.COHERENCE,
          Cue.HARMONIC_SHARE_DB,
          Line.Row.HARMONIC_SHARE_DB);

  private final VibratoMarker marker;
  private final Range pitchLimitsCents;
  private final boolean publishedFilters;
  private final List<Line> notTheSoloists = new ArrayList<>();

  public LineFinder(Settings settings) {
    marker = new VibratoMarker(settings);
    pitchLimitsCents = SoloPitch.limitsCents(settings);
    publishedFilters = Envelopes.asPublished(settings);
  }

  /**
   * The lines of a user's pitch track, whose shape is all the evidence there is.
   *
   * @param trackCents NaN where nothing sounds
   */
  public List<Line> ofGivenTrack(int firstFrame, double[] trackCents, double[] levelsDb) {
    return lines(
        firstFrame,
        Glitches.mended(trackCents),
        levelsDb,
        run -> new Evidence(Evidence.Source.GIVEN, run.length()));
  }

  /** The lines of a contour that was traced without a network. */
  public List<Line> ofTraced(int firstFrame, SoloPitch.Contour contour, double[] levelsDb) {
    return lines(
        firstFrame,
        Glitches.mended(contour.cents()),
        levelsDb,
        run ->
            new Evidence(Evidence.Source.TRACED, run.length())
                .put(Cue.HARMONIC_SHARE_DB, shareDb(run.of(contour.power()), run.of(levelsDb))));
  }

  private List<Line> lines(
      int firstFrame, double[] cents, double[] levelsDb, Function<Span, Evidence> evidence) {
    List<Line> lines = new ArrayList<>();
    for (Span run : Span.where(cents.length, i -> !Double.isNaN(cents[i]))) {
      Line line =
          Line.plain(
              firstFrame + run.from(),
              run.of(cents),
              run.of(levelsDb),
              Levels.blurS(publishedFilters));
      lines.addAll(marked(line, evidence.apply(run)));
    }
    return lines;
  }

  /** The lines of a contour that sounds alone, so that the recording's levels are its own. */
  public List<Line> ofDrySolo(F0Contour contour, double[] levelsDb) {
    return marked(
        Line.plain(
            contour.frames().from(), contour.cents(), levelsDb, Levels.blurS(publishedFilters)),
        withRefiner(new Evidence(Evidence.Source.DRY_SOLO, levelsDb.length), contour, levelsDb));
  }

  /**
   * The lines of a contour among other sounds. Its level is that of its harmonics.
   *
   * @param mixLevelsDb the level of all the sound in its frames
   */
  List<Line> inMix(F0Contour contour, double[] mixLevelsDb, Evidence ofSource) {
    double[] levelsDb = Arrays.stream(contour.power()).map(Levels::db).toArray();
    return marked(
        Line.plain(contour.frames().from(), contour.cents(), levelsDb, F0Contour.POWER_BLUR_S),
        withRefiner(ofSource, contour, mixLevelsDb));
  }

  private static Evidence withRefiner(Evidence evidence, F0Contour contour, double[] levelsDb) {
    return evidence
        .put(Cue.VIBRATO_PROBABILITY, contour.vibratoProbability())
        .put(Cue.CORRECTION_CENTS, contour.correctionCents())
        .put(Cue.COHERENCE, contour.meanCoherence())
        .put(Cue.HARMONIC_SHARE_DB, shareDb(contour.power(), levelsDb));
  }

  private static double[] shareDb(double[] power, double[] levelsDb) {
    double[] shareDb = new double[power.length];
    Arrays.setAll(shareDb, i -> Levels.db(power[i]) - levelsDb[i]);
    return shareDb;
  }

  private List<Line> marked(Line line, Evidence evidence) {
    Span all = new Span(0, line.frames());
    KEPT_CUES.forEach(
        (cue, row) -> {
          if (evidence.has(cue)) {
            line.put(row, all, evidence.of(cue, all));
          }
        });
    marker.enter(line, evidence).forEach(other -> notTheSoloists.addAll(withinLimits(other)));
    double[] cents = line.row(Line.Row.CENTS);
    return Arrays.stream(cents).allMatch(pitchLimitsCents::holds)
        ? List.of(line)
        : withinLimits(line);
  }

  /** The vibrato on the soloist's lines so far that is likely to be there, but another player's. */
  List<Line> notTheSoloists() {
    return notTheSoloists;
  }

  /** A note may swing past a limit, but its centre, and that of its vibrato, must lie inside. */
  private List<Line> withinLimits(Line line) {
    boolean[] kept = new boolean[line.frames()];
    for (Line note : NoteSplitter.notes(line)) {
      List<Swing> swings = Swing.in(note);
      boolean inside =
          pitchLimitsCents.holds(Series.median(Swing.centreCents(note, swings)))
              && swings.stream()
                  .allMatch(
                      swing -> pitchLimitsCents.holds(Series.median(swing.cycles().centreCents())));
      Span frames = note.span().shifted(-line.span().from());
      Arrays.fill(kept, frames.from(), frames.to(), inside);
    }
    return Span.where(kept.length, i -> kept[i]).stream()
        .map(run -> line.cutTo(run.shifted(line.span().from())))
        .toList();
  }
}
