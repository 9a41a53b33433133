package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import undula.io.tables.PhraseFile;
import undula.score.Bar;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;
import undula.signal.UnusableInput;

/** The phrases of one part, at two levels or more, in written time. */
public final class Phrases {
  // At a usual tempo: a shorter gap is articulation, and nobody plays a longer phrase in one arch.
  private static final double LEAST_REST_S = 0.2;
  private static final double LONGEST_S = 24;
  private static final double LONGEST_GROUP_S = 8;
  private static final double LEAST_S = 1.5;
  // A step of one dynamic mark; MIDI's velocities wobble by less.
  private static final double DYNAMIC_STEP = 12;
  private static final double TURN = 0.6;
  private static final double INNER_WEIGHT = 0.5;

  private final List<Range> phrases;
  private final double[] weights;

  private Phrases(List<Range> phrases) {
    this.phrases = phrases.stream().distinct().toList();
    weights = this.phrases.stream().mapToDouble(this::weight).toArray();
  }

  /** A phrase counts less for each that it lies within. */
  private double weight(Range inner) {
    long depth =
        phrases.stream().filter(it -> it.from() <= inner.from() && it.to() >= inner.to()).count();
    return Math.pow(INNER_WEIGHT, depth - 1.0);
  }

  /**
   * A user's phrases.
   *
   * @throws IllegalArgumentException if the score lacks one of their bars
   */
  public static Phrases given(Score score, List<PhraseFile.Bars> given) {
    List<String> numbers = score.bars().stream().map(Bar::number).toList();
    List<Range> phrases = new ArrayList<>();
    for (PhraseFile.Bars bars : given) {
      int first = numbers.indexOf("" + bars.first());
      int more = first < 0 ? -1 : numbers.subList(first, numbers.size()).indexOf("" + bars.last());
      if (more < 0) {
        throw new UnusableInput("the score has no bar " + (first < 0 ? bars.first() : bars.last()));
      }
      phrases.add(
          new Range(score.bars().get(first).startS(), score.bars().get(first + more).endS()));
    }
    return new Phrases(phrases);
  }

  /** Phrases end at rests and at new dynamics. The groups within them end with slurs. */
  static Phrases of(Score score, int part) {
    List<ScoreNote> notes = score.notes().stream().filter(note -> note.part() == part).toList();
    double[] endsS = notes.stream().mapToDouble(ScoreNote::endS).toArray();
    Arrays.parallelPrefix(endsS, Math::max);
    boolean marked = score.harmony().keyed();
    IntPredicate opens =
        i ->
            notes.get(i).startS() - endsS[i - 1] > LEAST_REST_S
                || (marked
                    && Math.abs(notes.get(i).velocity() - notes.get(i - 1).velocity())
                        >= DYNAMIC_STEP);
    List<Range> phrases = new ArrayList<>();
    for (Span run : Span.where(notes.size(), i -> true, opens)) {
      for (Span phrase : halved(notes, run, LONGEST_S)) {
        List<Span> spans = new ArrayList<>(List.of(phrase));
        for (Span slur :
            Span.where(phrase.length(), i -> true, i -> endsSlur(notes, phrase.from() + i - 1))) {
          spans.addAll(halved(notes, slur.shifted(phrase.from()), LONGEST_GROUP_S));
        }
        spans.stream()
            .map(span -> new Range(notes.get(span.from()).startS(), endsS[span.to() - 1]))
            .filter(range -> range.to() - range.from() >= LEAST_S)
            .forEach(phrases::add);
      }
    }
    return new Phrases(phrases);
  }

  private static boolean endsSlur(List<ScoreNote> notes, int i) {
    return i > 0
        && notes.get(i - 1).is(ScoreNote.Mark.SLURRED)
        && !notes.get(i).is(ScoreNote.Mark.SLURRED);
  }

  /** Splits what is too long after a long note near its middle, again and again. */
  private static List<Span> halved(List<ScoreNote> notes, Span run, double longestS) {
    double fromS = notes.get(run.from()).startS();
    double lengthS = notes.get(run.to() - 1).endS() - fromS;
    if (lengthS <= longestS || run.length() < 2) {
      return List.of(run);
    }
    double[] worth = new double[run.length() - 1];
    for (int i = run.from() + 1; i < run.to(); i++) {
      double along = (notes.get(i).startS() - fromS) / lengthS;
      double gapS = notes.get(i).startS() - notes.get(i - 1).startS();
      worth[i - run.from() - 1] = (gapS + 0.01) * Math.pow(along * (1 - along), 2);
    }
    int at = run.from() + 1 + Series.highest(worth);
    return Stream.of(new Span(run.from(), at), new Span(at, run.to()))
        .flatMap(half -> halved(notes, half, longestS).stream())
        .toList();
  }

  /**
   * The sum of the arches at a written time. Each has a mean of 0, and is 1/3 at its turn and -2/3
   * at its ends.
   */
  double arch(double writtenS) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      Range phrase = phrases.get(i);
      double along = (writtenS - phrase.from()) / (phrase.to() - phrase.from());
      if (along >= 0 && along < 1) {
        sum +=
            weights[i] * (1 / 3.0 - Math.pow((along - TURN) / (along < TURN ? TURN : 1 - TURN), 2));
      }
    }
    return sum;
  }

  /** Its mean over a stretch. */
  double arch(double fromS, double toS) {
    return IntStream.range(0, 4).mapToDouble(i -> arch(fromS + (i + 0.5) / 4 * (toS - fromS))).sum()
        / 4;
  }
}
