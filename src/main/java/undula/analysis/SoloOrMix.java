package undula.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import undula.dsp.Range;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.salience.Chances;
import undula.vibrato.Find;

/**
 * Chooses between the two kinds of evidence in a chunk. The traced line stands where it explains
 * nearly all of the sound; the templates speak elsewhere, and for what that line does not explain.
 * Frames are those of the chunk's sound.
 */
final class SoloOrMix {
  private static final int REACH_FRAMES = 400;
  // Of the power. The echo of a hall leaves a solo less than all of it.
  private static final double SOLO_SHARE = 0.91;

  // A wide or fast vibrato spreads some of its power beyond the harmonics' filters.
  private static final double PASSAGE_SHARE = 0.75;
  // What templates must show to add to a solo's line, or to overrule it.
  private static final double OVERRULING_EVIDENCE = 6;

  // A little under an octave: the lower note of a double stop is at least the second harmonic.
  private static final double OCTAVE_CENTS = 1100;

  // The echo of each of a trill's notes sounds under the other.
  private static final double TRILL_SHARE = 0.55;
  private static final int FRAGMENTS = 4;
  private static final int LONGEST_FRAGMENT_FRAMES = 100;
  // Of the line's swing. One note's harmonics all swing alike.
  private static final double STILL_SHARE = 0.4;
  private static final int LEAST_TRILL_TURNS = 4;
  // From a semitone, played a little narrow, to a tritone.
  private static final Range TRILL_CENTS = new Range(85, 600);
  private static final double SYLLABLE_SPREAD_DB = 7;
  private static final int SYLLABLE_FRAMES = 40;
  private static final double AKIN_SHARE = 0.3;

  private final SoloPitch.Contour contour;
  private final double[] power;
  private final boolean[] solo;
  private final List<Span> passages = new ArrayList<>();
  private final List<Span> chords = new ArrayList<>();
  private final List<Find> kept = new ArrayList<>();

  /**
   * Weighs the evidence.
   *
   * @param traced the passages of the traced line
   */
  SoloOrMix(SoloPitch.Contour contour, double[] levelsDb, List<Span> traced, List<Find> finds) {
    this.contour = contour;
    power =
        Arrays.stream(levelsDb)
            .map(db -> db <= Levels.SILENCE_DB ? 0 : Math.pow(10, db / 10))
            .toArray();
    solo = new boolean[power.length];
    for (int i = 0; i < solo.length; i++) {
      solo[i] =
          !contour.shared().get(i)
              && !(share(new Span(i - REACH_FRAMES, i + REACH_FRAMES)) < SOLO_SHARE);
    }
    for (Span passage : traced) {
      boolean chord =
          2 * contour.sharedFrames(passage) > passage.length()
              || isCommonPeriod(passage, finds)
              || isBorrowed(passage, finds);
      if (chord) {
        chords.add(passage);
      }
      boolean stands =
          !chord && !isFragment(passage, finds) && (isSolo(passage) || isConfirmed(passage, finds));
      mark(passage, stands);
      if (stands) {
        passages.add(passage);
      }
    }
    finds.stream().filter(this::adds).forEach(kept::add);
    // Under a vibrato that it missed, the traced line is not to be trusted; its own passages stay.
    kept.forEach(find -> mark(find.note().span(), false));
    passages.forEach(passage -> mark(passage, true));
  }

  private double share(Span frames) {
    return Series.mean(contour.power(), frames.from(), frames.to())
        / Series.mean(power, frames.from(), frames.to());
  }

  private boolean isSolo(Span frames) {
    return 2 * IntStream.range(frames.from(), frames.to()).filter(i -> solo[i]).count()
        > frames.length();
  }

  private boolean isSame(Find find, Span passage) {
    int least = Math.min(passage.length(), find.span().length());
    return 3 * find.span().overlap(passage) > least
        && find.isAkinTo(Series.median(passage.of(contour.cents())));
  }

  /** Whether the line follows no note, but the period that a double stop or a chord shares. */
  private boolean isCommonPeriod(Span passage, List<Find> finds) {
    double cents = Series.median(passage.of(contour.cents()));
    List<Find> during =
        finds.stream().filter(find -> 2 * find.span().overlap(passage) > passage.length()).toList();
    long strong = during.stream().filter(find -> find.evidence() > OVERRULING_EVIDENCE).count();
    // One find alone may be a low harmonic of the line, taken for the fundamental.
    double least = cents + (strong > 1 ? 1 : 2) * OCTAVE_CENTS;
    return strong > 0 && during.stream().allMatch(find -> find.centreCents() > least);
  }

  /** Whether the line is a steadier note, whose harmonics a higher one with vibrato lies on. */
  private boolean isBorrowed(Span passage, List<Find> finds) {
    double[] cents = passage.of(contour.cents());
    double least = Series.median(cents) + OCTAVE_CENTS;
    return finds.stream()
        .filter(
            find ->
                isSame(find, passage)
                    && find.evidence() > OVERRULING_EVIDENCE
                    && find.centreCents() > least)
        .anyMatch(
            find ->
                Series.spread(passage.of(contour.lowestCents()))
                    < STILL_SHARE * Series.spread(cents));
  }

  /** Whether the line caught only a small piece of a vibrato that templates see whole. */
  private boolean isFragment(Span passage, List<Find> finds) {
    return passage.length() < LONGEST_FRAGMENT_FRAMES
        && finds.stream()
            .filter(find -> isSame(find, passage) && find.evidence() > OVERRULING_EVIDENCE)
            .anyMatch(find -> find.span().length() > FRAGMENTS * passage.length());
  }

  /** Whether templates found the same passage. If it is loud, the traced line is the more exact. */
  private boolean isConfirmed(Span passage, List<Find> finds) {
    return share(passage) > PASSAGE_SHARE
        && finds.stream()
            .filter(find -> isSame(find, passage))
            .anyMatch(
                find ->
                    10 * find.span().overlap(passage)
                        > 9 * Math.max(passage.length(), find.span().length()));
  }

  private boolean adds(Find find) {
    if (chords.stream().anyMatch(chord -> chord.overlap(find.span()) > 0)) {
      return true;
    }
    // The network has learned to tell speech and trills from vibrato.
    boolean heard = find.chance() > Chances.LIKELY && !isSolo(find.span());
    return passages.stream().noneMatch(passage -> isSame(find, passage))
        && (heard || !(isBetterTraced(find) || isSpoken(find)))
        && (!isSolo(find.span()) || find.evidence() > OVERRULING_EVIDENCE);
  }

  /**
   * Whether the traced line is the same sound, and shows it to be no vibrato. Templates see only a
   * narrow band of pitch, and cannot tell that a trill leaves it.
   */
  private boolean isBetterTraced(Find find) {
    double[] cents = find.span().of(contour.cents());
    double akin = (double) Arrays.stream(cents).filter(find::isAkinTo).count() / cents.length;
    double share = share(find.span());
    boolean trill = share > TRILL_SHARE && trills(cents, find);
    return akin > AKIN_SHARE && (trill || isSolo(find.span()));
  }

  /** Whether a line goes to and fro at a find's rate, by a semitone or more that the find lacks. */
  private static boolean trills(double[] cents, Find find) {
    double low = Series.quantile(cents, 0, cents.length, 0.1);
    double high = Series.quantile(cents, 0, cents.length, 0.9);
    IntPredicate above = i -> cents[i] > (low + high) / 2;
    int upper = Span.where(cents.length, above).size();
    double periodFrames = Series.mean(find.passage().periodFrames());
    double cycles = cents.length / periodFrames;
    // A line that strays to another player's note and back rests on each for longer.
    int resting =
        Span.where(cents.length, i -> true, i -> above.test(i) != above.test(i - 1)).stream()
            .mapToInt(Span::length)
            .filter(frames -> frames > periodFrames)
            .sum();
    return high - low > Math.max(TRILL_CENTS.from(), 4 * find.extentCents())
        && high - low < TRILL_CENTS.to()
        && upper > 0.6 * cycles
        && upper >= LEAST_TRILL_TURNS
        && 2 * resting < cents.length
        && Arrays.stream(cents).noneMatch(Double::isNaN);
  }

  /** Accompaniment keeps the level up; between syllables it drops away. */
  private boolean isSpoken(Find find) {
    Span around =
        new Span(find.span().from() - SYLLABLE_FRAMES, find.span().to() + SYLLABLE_FRAMES)
            .within(new Span(0, power.length));
    double[] levelsDb =
        Arrays.stream(around.of(power)).filter(p -> p > 0).map(Levels::db).toArray();
    return Series.spread(Series.movingMean(levelsDb, 2)) > SYLLABLE_SPREAD_DB
        && find.passage().confidence() < 0.5;
  }

  private void mark(Span frames, boolean stands) {
    Arrays.fill(solo, frames.from(), frames.to(), stands);
  }

  /** The runs of frames in which the traced line stands. No passage is cut. */
  List<Span> soloRuns() {
    return Span.where(solo.length, i -> solo[i]);
  }

  /** In how many of these frames a note may have been left out. Noise between notes hides none. */
  long mixedFrames(Span frames) {
    BitSet found = new BitSet();
    kept.forEach(find -> found.set(find.note().span().from(), find.note().span().to()));
    return IntStream.range(frames.from(), frames.to())
        .filter(i -> !solo[i] && (found.get(i) || !Double.isNaN(contour.cents()[i])))
        .count();
  }

  List<Find> finds() {
    return kept;
  }
}
