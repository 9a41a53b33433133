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
import undula.music.Verdict;
import undula.pitch.Demodulator;
import undula.pitch.Levels;
import undula.vibrato.Envelopes;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.PartBuilder;
import undula.vibrato.Passage;
import undula.vibrato.Reliability;

/** Weighs the sound of one player's notes against their left hand, by the probability of each. */
final class Judge {
  private static final double SAME_RATE_SHARE = 0.15;
  // The hand gives a scale to the pitch only where the two are this much alike.
  private static final double SCALING_CORRELATION = 0.45;
  // The sound does not miss a wider vibrato. It has taken this one for a trill.
  private static final double WIDEST_MISSED_CENTS = 35;
  // A hand that has not been seen to agree for so long may be the wrong one, or a wind player's.
  private static final double PROVEN_FRAMES = 100;
  // Fingers can swing where the hand seems still, so stillness is weaker evidence than a swing.
  private static final double STILL_LIKELIHOOD_RATIO = 0.2;
  // The sound does miss a note among others, but not often.
  private static final double UNHEARD_LIKELIHOOD_RATIO = 0.5;
  // Hand and sound err together where the playing itself is unclear, so they count as less than
  // two.
  private static final double AGREEING_LIKELIHOOD_RATIO = 4;
  // The normal quantile that holds nine in ten.
  private static final double MARGIN_STANDARD_ERRORS = 1.645;
  private static final double STILL_CENTS = 4;
  private static final Set<Figure> OF_TIME =
      EnumSet.of(
          Figure.RATE_HZ,
          Figure.RATE_MARGIN_HZ,
          Figure.RATE_SD_HZ,
          Figure.CYCLES,
          Figure.RATE_JITTER_PERCENT,
          Figure.END_RATE_CHANGE_PERCENT,
          Figure.VIBRATO_SHARE,
          Figure.DELAY_S,
          Figure.CONFIDENCE);
  // The sound of a film may outlast its picture by a few frames.
  private static final int UNSEEN_FRAMES = 10;

  /** A passage, in frames of the recording, with how far it can be trusted. */
  private record Weighed(Passage passage, Reliability reliability) {
    /** With further evidence, by Bayes' rule. */
    Weighed times(double likelihoodRatio) {
      return new Weighed(passage, reliability.times(likelihoodRatio));
    }
  }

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
    if (heard == null || piece.note().ornament().isPresent() || !proven || unseen > UNSEEN_FRAMES) {
      return piece;
    }
    List<Passage> shown =
        seen.passages().stream()
            .filter(passage -> passage.span().overlap(piece.frames()) >= Seen.LEAST_FRAMES)
            .map(passage -> passage.cutTo(piece.frames()))
            .toList();
    List<Weighed> kept = new ArrayList<>();
    for (Region region : pictureRules ? List.<Region>of() : piece.regions()) {
      weighed(region, shown).ifPresent(kept::add);
    }
    if (shown.isEmpty() && kept.size() == piece.regions().size()) {
      return piece;
    }
    double[] cents = heard.clone();
    List<Weighed> unscaled = new ArrayList<>();
    // What the sound says of a straight note speaks against the hand.
    double against =
        pictureRules || piece.note().verdict() != Verdict.NO
            ? 1
            : (1 - piece.confidence()) / piece.confidence();
    for (Passage passage : shown) {
      if (kept.stream().noneMatch(other -> other.passage.span().overlap(passage.span()) > 0)) {
        Weighed hand = ofHand(passage);
        scaled(hand, piece, cents)
            .ifPresentOrElse(kept::add, () -> unscaled.add(hand.times(against)));
      }
    }
    unscaled.removeIf(hand -> !pictureRules && !hand.reliability.isLikely());
    if (!kept.isEmpty() || unscaled.isEmpty() || Series.spread(heard) > WIDEST_MISSED_CENTS / 2) {
      return kept.isEmpty() && piece.regions().isEmpty()
          ? piece
          : measured(piece, cents, kept, true);
    }
    double[] swing =
        Arrays.stream(piece.frames().of(seen.swing()))
            .map(value -> value + piece.centreCents())
            .toArray();
    return measured(piece, swing, unscaled, false);
  }

  private Weighed ofHand(Passage passage) {
    return new Weighed(passage, seen.hand().reliability(passage));
  }

  /** A region that was heard, unless the hand speaks more clearly against it. */
  private Optional<Weighed> weighed(Region region, List<Passage> shown) {
    Span frames = Span.during(region.time());
    double confidence = region.figures().orNaN(Figure.CONFIDENCE);
    double[] periods = new double[frames.length()];
    Arrays.fill(periods, Curve.FRAMES_PER_S / region.rateHz());
    Weighed heard =
        new Weighed(
            new Passage(frames, periods, confidence),
            new Reliability(
                confidence,
                region.figures().orNaN(Figure.RATE_MARGIN_HZ),
                region.figures().orNaN(Figure.EXTENT_MARGIN_CENTS) / region.extentCents()));
    Optional<Passage> hand =
        shown.stream()
            .filter(passage -> 2 * passage.span().overlap(frames) > frames.length())
            .findFirst();
    if (hand.isEmpty()) {
      Span visible = frames.within(seen.performer().shown());
      boolean still =
          visible.equals(frames) && Series.spread(frames.of(seen.swing())) < STILL_CENTS;
      return still
          ? Optional.of(heard.times(STILL_LIKELIHOOD_RATIO))
              .filter(left -> left.reliability.isLikely())
          : Optional.of(heard);
    }
    double other = ofHand(hand.get()).reliability.confidence();
    boolean same =
        Math.abs(Math.log(Series.median(hand.get().cutTo(frames).periodFrames()) / periods[0]))
            < SAME_RATE_SHARE;
    if (!same && other > confidence) {
      return Optional.empty();
    }
    return Optional.of(same ? heard.times(AGREEING_LIKELIHOOD_RATIO) : heard);
  }

  /** Puts the hand's swing, scaled to the pitch, in the pitch's place. Empty if it does not fit. */
  private Optional<Weighed> scaled(Weighed hand, Piece piece, double[] cents) {
    Passage passage = hand.passage;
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
    // The standard error of a regression's slope, with one free value for each half cycle.
    double halfCycles = 2 * own.length() / Series.mean(passage.periodFrames());
    double slopeError = Math.sqrt((1 / Math.pow(likeness.correlation(), 2) - 1) / halfCycles);
    Reliability seenAlone = hand.reliability;
    return Optional.of(
        new Weighed(
            passage,
            new Reliability(
                seenAlone.confidence(),
                seenAlone.rateMarginHz(),
                Math.hypot(MARGIN_STANDARD_ERRORS * slopeError, seenAlone.extentMarginShare()))));
  }

  private Piece measured(Piece piece, double[] cents, List<Weighed> passages, boolean scaled) {
    double blurS =
        solo
            ? Levels.blurS(Envelopes.asPublished(settings))
            : Demodulator.blurS(Pitch.hz(piece.centreCents()));
    Line line = Line.plain(piece.frames().from(), cents, piece.curve(Trace.LEVEL_DB), blurS);
    passages.forEach(
        each ->
            line.mark(
                each.passage.shifted(-piece.frames().from()),
                each.reliability,
                Envelopes.asPublished(settings)));
    PartBuilder builder = new PartBuilder(settings, List.of());
    builder.addNote(piece.frames(), List.of(line), piece.note().place(), piece.note().ornament());
    Part part = builder.build(1, "", 0, Curve.UNKNOWN);
    Figures old = piece.note().figures();
    UnaryOperator<Figures> known = figures -> scaled ? figures : only(figures, old);
    Figures figures = known.apply(part.notes().get(0).figures());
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
                  : PartBuilder.OF_TONE.contains(figure) ? heard.orNaN(figure) : Double.NaN);
    }
    return figures;
  }

  /** A passage that was only seen: it has neither pitch nor extent. */
  Piece unheard(Passage passage, boolean hasSound) {
    Span frames = passage.span();
    Map<Trace, double[]> curves = new EnumMap<>(Trace.class);
    Arrays.stream(Trace.values())
        .forEach(trace -> curves.put(trace, Series.unknown(frames.length())));
    Note note = new Note(frames.time(), "", Figures.NONE, Place.NONE);
    Piece piece =
        measured(
            new Piece(note, List.of(), frames, curves),
            frames.of(seen.swing()),
            List.of(ofHand(passage).times(hasSound ? UNHEARD_LIKELIHOOD_RATIO : 1)),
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
