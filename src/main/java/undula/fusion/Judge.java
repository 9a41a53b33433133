package undula.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Place;
import undula.music.Region;
import undula.music.Settings;
import undula.music.Trace;
import undula.pitch.Demodulator;
import undula.pitch.Levels;
import undula.vibrato.Envelopes;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.PartBuilder;
import undula.vibrato.Passage;

/** Weighs the sound of one player's notes against their left hand, by the confidence of each. */
final class Judge {
  private static final double SAME_RATE_SHARE = 0.15;
  // The hand gives a scale to the pitch only where the two are this much alike.
  private static final double SCALING_CORRELATION = 0.45;
  // The sound does not miss a wider vibrato. It has taken this one for a trill.
  private static final double WIDEST_MISSED_CENTS = 35;
  // A hand that has not been seen to agree for so long may be the wrong one, or a wind player's.
  private static final double PROVEN_FRAMES = 100;
  // Fingers can swing where the hand seems still, so stillness is weaker evidence than a swing.
  private static final double STILL_CONFIDENCE = 0.4;
  private static final double STILL_CENTS = 4;
  private static final Set<Figure> OF_TIME =
      EnumSet.of(
          Figure.RATE_HZ,
          Figure.RATE_SD_HZ,
          Figure.CYCLES,
          Figure.RATE_JITTER_PERCENT,
          Figure.END_RATE_CHANGE_PERCENT,
          Figure.VIBRATO_SHARE,
          Figure.DELAY_S,
          Figure.CONFIDENCE);
  private static final Set<Figure> OF_TONE =
      EnumSet.of(Figure.PITCH_HZ, Figure.DEVIATION_CENTS, Figure.PITCH_SD_CENTS, Figure.LEVEL_DB);
  // The sound of a film may outlast its picture by a few frames.
  private static final int UNSEEN_FRAMES = 10;

  private final Settings settings;
  private final Seen seen;
  private final boolean pictureRules;
  private final boolean proven;
  private final boolean solo;

  Judge(Settings settings, Seen seen, List<Piece> pieces, boolean pictureRules, boolean solo) {
    this.solo = solo;
    this.settings = settings;
    this.seen = seen;
    this.pictureRules = pictureRules;
    proven = pictureRules || pieces.stream().mapToDouble(seen::agreement).sum() > PROVEN_FRAMES;
  }

  /** Whether the hand is known to be the one that makes this part's vibrato. */
  boolean isProven() {
    return proven;
  }

  Piece judged(Piece piece) {
    double[] heard = piece.cents().orElse(null);
    int unseen = piece.frames().length() - piece.frames().overlap(seen.performer().shown());
    if (heard == null || !proven || unseen > UNSEEN_FRAMES) {
      return piece;
    }
    List<Passage> shown =
        seen.passages().stream()
            .filter(passage -> passage.span().overlap(piece.frames()) >= Seen.LEAST_FRAMES)
            .map(passage -> passage.cutTo(piece.frames()))
            .toList();
    List<Passage> kept = new ArrayList<>();
    for (Region region : pictureRules ? List.<Region>of() : piece.regions()) {
      weighed(region, shown).ifPresent(kept::add);
    }
    if (shown.isEmpty() && kept.size() == piece.regions().size()) {
      return piece;
    }
    double[] cents = heard.clone();
    List<Passage> unscaled = new ArrayList<>();
    for (Passage passage : shown) {
      if (kept.stream().noneMatch(other -> other.span().overlap(passage.span()) > 0)) {
        scaled(passage, piece, cents).ifPresentOrElse(kept::add, () -> unscaled.add(passage));
      }
    }
    boolean doubted =
        piece.regions().isEmpty()
            && !pictureRules
            && unscaled.stream().allMatch(passage -> passage.confidence() / 2 < piece.confidence());
    if (!kept.isEmpty()
        || unscaled.isEmpty()
        || doubted
        || Series.spread(heard) > WIDEST_MISSED_CENTS / 2) {
      return kept.isEmpty() && piece.regions().isEmpty()
          ? piece
          : measured(piece, cents, kept, true);
    }
    double[] swing =
        Arrays.stream(piece.frames().of(seen.swing()))
            .map(value -> value + piece.centreCents())
            .toArray();
    return measured(
        piece,
        swing,
        unscaled.stream().map(passage -> passage.with(passage.confidence() / 2)).toList(),
        false);
  }

  /** A region that was heard, unless the hand speaks more clearly against it. */
  private Optional<Passage> weighed(Region region, List<Passage> shown) {
    Span frames = Span.during(region.time());
    double confidence = region.figures().orNaN(Figure.CONFIDENCE);
    double[] periods = new double[frames.length()];
    Arrays.fill(periods, Curve.FRAMES_PER_S / region.rateHz());
    Passage heard = new Passage(frames, periods, confidence);
    Optional<Passage> hand =
        shown.stream()
            .filter(passage -> 2 * passage.span().overlap(frames) > frames.length())
            .findFirst();
    if (hand.isEmpty()) {
      Span visible = frames.within(seen.performer().shown());
      boolean still =
          visible.equals(frames) && Series.spread(frames.of(seen.swing())) < STILL_CENTS;
      return Optional.of(heard).filter(passage -> !still || confidence > STILL_CONFIDENCE);
    }
    double other = hand.get().confidence();
    boolean same =
        Math.abs(Math.log(Series.median(hand.get().cutTo(frames).periodFrames()) / periods[0]))
            < SAME_RATE_SHARE;
    if (!same && other > confidence) {
      return Optional.empty();
    }
    return Optional.of(same ? heard.with(confidence + (1 - confidence) * other / 2) : heard);
  }

  /** Puts the hand's swing, scaled to the pitch, in the pitch's place. Empty if it does not fit. */
  private Optional<Passage> scaled(Passage passage, Piece piece, double[] cents) {
    Span own = passage.span().shifted(-piece.frames().from());
    Likeness likeness = Likeness.of(own.of(cents), passage.span(), seen.swing());
    double extentCents = Math.sqrt(2) * Series.spread(likeness.cents());
    if (likeness.correlation() < SCALING_CORRELATION
        || extentCents < settings.get(Limits.MIN_EXTENT)
        || (!pictureRules && extentCents > WIDEST_MISSED_CENTS)) {
      return Optional.empty();
    }
    double[] centre = Series.meanOverPeriod(own.of(cents), passage.periodFrames());
    System.arraycopy(
        MathArrays.ebeAdd(centre, likeness.cents()), 0, cents, own.from(), own.length());
    return Optional.of(passage.with(passage.confidence() * likeness.correlation()));
  }

  private Piece measured(Piece piece, double[] cents, List<Passage> passages, boolean scaled) {
    double blurS =
        solo
            ? Levels.blurS(Envelopes.asPublished(settings))
            : Demodulator.blurS(Pitch.hz(piece.centreCents()));
    Line line = Line.plain(piece.frames().from(), cents, piece.curve(Trace.LEVEL_DB), blurS);
    passages.forEach(
        passage ->
            line.mark(passage.shifted(-piece.frames().from()), Envelopes.asPublished(settings)));
    PartBuilder builder = new PartBuilder(settings, List.of());
    builder.addNote(piece.frames(), List.of(line), piece.note().place(), UnaryOperator.identity());
    Part part = builder.build(1, "", 0, Curve.UNKNOWN);
    Figures old = piece.note().figures();
    UnaryOperator<Figures> known = figures -> scaled ? figures : only(figures, old);
    Figures figures = known.apply(part.notes().get(0).figures());
    // A note whose vibrato the hand has ruled out is no sure case.
    figures =
        part.regions().isEmpty()
            ? figures.with(Figure.CONFIDENCE, Math.max(0, STILL_CONFIDENCE - piece.confidence()))
            : figures;
    Map<Trace, double[]> curves = new EnumMap<>(piece.curves());
    curves.put(Trace.RATE_HZ, line.trace(Trace.RATE_HZ));
    for (Trace trace : List.of(Trace.EXTENT_CENTS, Trace.MODULATION_CENTS)) {
      curves.put(trace, scaled ? line.trace(trace) : Series.unknown(cents.length));
    }
    String name = piece.note().name();
    return new Piece(
        new Note(piece.note().time(), name, figures, piece.note().place()),
        part.regions().stream()
            .map(
                region ->
                    new Region(
                        region.time(),
                        scaled ? region.name() : name,
                        known.apply(region.figures())))
            .toList(),
        piece.frames(),
        curves);
  }

  /** A hand tells times. The tone is what was heard, and the extent stays unknown. */
  private static Figures only(Figures ofHand, Figures heard) {
    Figures figures = Figures.NONE;
    for (Figure figure : Figure.values()) {

      figures =
          figures.with(
              figure,
              OF_TIME.contains(figure)
                  ? ofHand.orNaN(figure)
                  : OF_TONE.contains(figure) ? heard.orNaN(figure) : Double.NaN);
    }
    return figures;
  }

  /** A passage that was only seen: it has neither pitch nor extent. */
  Piece unheard(Passage passage) {
    Span frames = passage.span();
    Map<Trace, double[]> curves = new EnumMap<>(Trace.class);
    Arrays.stream(Trace.values())
        .forEach(trace -> curves.put(trace, Series.unknown(frames.length())));
    Note note = new Note(frames.time(), "", Figures.NONE, Place.NONE);
    Piece piece =
        measured(
            new Piece(note, List.of(), frames, curves),
            frames.of(seen.swing()),
            List.of(passage),
            false);
    // Where the note starts and ends is not seen.
    Figures figures =
        piece
            .note()
            .figures()
            .with(Figure.VIBRATO_SHARE, Double.NaN)
            .with(Figure.DELAY_S, Double.NaN);
    return new Piece(
        new Note(note.time(), "", figures, Place.NONE), piece.regions(), frames, piece.curves());
  }
}
