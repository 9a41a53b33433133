package undula.alignment;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undula.dsp.Range;
import undula.score.Jump;
import undula.score.Score;
import undula.score.ScoreNote;

/**
 * Time warping of chroma, in steps of 100 ms. The path may start and end anywhere, take the score's
 * jumps, and leave the score where nothing in it fits. Each place in the score remembers only a
 * chain of marks, and the chains soon merge, so memory grows with the length and not its square.
 */
final class ChromaPath {
  static final int STEPS = 5;
  static final double STEP_S = STEPS * Semitones.HOP_S;

  private static final int MARK_STEPS = 4;
  // In steps of perfect fit. A wrong score can gather about this much by chance.
  private static final float ENTRY_COST = 5f;
  // Ornaments and broken chords are unlike the score for a moment.
  private static final float WORST_GAIN = -0.3f;
  private static final float JUMP_COST = 0.5f;
  // From the likeness of an average place in the score to a perfect one: what a path must reach.
  private static final float LEAST_FIT = 0.5f;
  // Around a take, for the notes that sound into it and for the error of its ends.
  private static final double MARGIN_S = 2;

  /** The cost of moving on by 0, 1, 2 and more places in one step. */
  static final float[] ANY_TEMPO = {0.02f, 0, 0.02f, 0.04f, 0.06f};

  static final float[] KNOWN_TEMPO = {0.1f, 0, 0.1f, 0.3f};

  /** A mark has a place, or is a jump, or opens a take. */
  private record Mark(int step, int place, @Nullable Jump jump, @Nullable Mark before) {}

  private static final int OPENS = -1;

  private final Score score;
  private final double placeS;
  private final float[] moveCosts;

  /** For each chroma, its value at each place. */
  private final float[][] written;

  private final int places;
  private final int lastPlace;
  private float[] totals;
  private @Nullable Mark[] marks;
  private float[] spareTotals;
  private @Nullable Mark[] spareMarks;
  private float outside;
  private @Nullable Mark outsideMark;

  /**
   * Finds the best path.
   *
   * @param shift semitones by which the recording lies above the score
   * @param slowness the seconds that one second of the score is expected to take
   */
  ChromaPath(Score score, List<float[]> heard, int shift, double slowness, float[] moveCosts) {
    this.score = score;
    this.moveCosts = moveCosts;
    placeS = STEP_S / slowness;
    places = (int) Math.ceil(score.durationS() / placeS) + 1;
    lastPlace =
        (int)
            Math.min(
                places - 1,
                score.notes().stream().mapToDouble(ScoreNote::endS).max().orElse(0) / placeS);
    written = written(shift);
    totals = new float[places];
    Arrays.fill(totals, Float.NEGATIVE_INFINITY);
    spareTotals = new float[places];
    marks = new Mark[places];
    spareMarks = new Mark[places];
    for (int step = 0; step < heard.size(); step++) {
      advance(step, gains(heard.get(step)), step + 1 == heard.size());
    }
  }

  /** The chroma of a recording. */
  static List<float[]> heard(Semitones semitones) {
    List<float[]> heard = new ArrayList<>();
    for (int from = 0; from < semitones.steps(); from += STEPS) {
      float[] sum = new float[Semitones.COUNT];
      for (int step = from; step < from + STEPS; step++) {
        Vectors.add(sum, semitones.at(step));
        // In a hall, a fast note shows mostly by what it adds to the echo of the others.
        Vectors.add(sum, semitones.risenAt(step - 1));
      }
      heard.add(
          Vectors.withRest(contrasted(Vectors.chroma(sum)), STEPS * semitones.restLoudness()));
    }
    return heard;
  }

  /** What all twelve have in common tells nothing. */
  private static float[] contrasted(float[] chroma) {
    float mean = 0;
    for (float value : chroma) {
      mean += value / Vectors.CHROMA;
    }
    for (int i = 0; i < chroma.length; i++) {
      chroma[i] -= mean;
    }
    return chroma;
  }

  private float[][] written(int shift) {
    float[][] chroma = new float[places][Vectors.CHROMA];
    for (ScoreNote note : score.notes()) {
      float[] semitones = new float[Semitones.COUNT];
      Vectors.addNote(semitones, note.midi() + shift, 1);
      float[] own = Vectors.chroma(semitones);
      // A note rings on for about a step.
      double from = note.startS() / placeS;
      double to = note.endS() / placeS + 0.5;
      for (int place = (int) from; place < Math.min(places, to); place++) {
        Vectors.add(
            chroma[place],
            Vectors.scaled(own.clone(), Math.min(to, place + 1) - Math.max(from, place)));
      }
    }
    float[][] rows = new float[Vectors.CHROMA + 1][places];
    for (int place = 0; place < places; place++) {
      float[] unit = Vectors.withRest(contrasted(chroma[place]), 1e-3);
      for (int c = 0; c < rows.length; c++) {
        rows[c][place] = unit[c];
      }
    }
    return rows;
  }

  private float[] gains(float[] heard) {
    float[] gains = new float[places];
    for (int c = 0; c < written.length; c++) {
      float[] row = written[c];
      float weight = heard[c];
      for (int place = 0; place < gains.length; place++) {
        gains[place] += weight * row[place];
      }
    }
    float sum = 0;
    for (float gain : gains) {
      sum += gain;
    }
    // A short score is like itself throughout, and must still be able to fit.
    float usual = Math.min(0.3f, sum / places);
    float sounding = 1 - heard[Vectors.CHROMA] * heard[Vectors.CHROMA];
    float least = sounding * (usual + LEAST_FIT * (1 - usual));
    float[] rests = written[Vectors.CHROMA];
    for (int place = 0; place < gains.length; place++) {
      // Silence speaks neither for a place nor against it, and a rest may be filled by echo.
      gains[place] =
          rests[place] > 0.5f ? -0.1f * sounding : Math.max(WORST_GAIN, gains[place] - least);
    }
    return gains;
  }

  private void advance(int step, float[] gains, boolean last) {
    float[] next = spareTotals;
    @Nullable Mark[] nextMarks = spareMarks;
    Mark opens = new Mark(step, OPENS, null, outsideMark);
    int best = 0;
    for (int place = 0; place < places; place++) {
      // Of two places that are alike, the start of the piece is the likelier.
      float total =
          outside
              - (place == 0 || step == 0 ? ENTRY_COST / 2 : ENTRY_COST)
              - (place == 0 ? 0 : JUMP_COST);
      int from = -1;
      for (int move = 0; move < moveCosts.length && move <= place; move++) {
        if (totals[place - move] - moveCosts[move] > total) {
          total = totals[place - move] - moveCosts[move];
          from = place - move;
        }
      }
      next[place] = total + gains[place];
      nextMarks[place] = from < 0 ? opens : marks[from];
      best = next[place] > next[best] ? place : best;
    }
    for (Jump jump : score.jumps()) {
      int from = Math.max(0, (int) Math.round(jump.fromS() / placeS) - 1);
      int to = (int) Math.round(jump.toS() / placeS);
      if (totals[from] - JUMP_COST + gains[to] > next[to]) {
        next[to] = totals[from] - JUMP_COST + gains[to];
        nextMarks[to] = new Mark(step, to, jump, marks[from]);
      }
    }
    // To stop in the middle of a piece is as unusual as to start there.
    leave(step, best, next[best] - (last ? 0 : ENTRY_COST / 2), nextMarks);
    leave(step, lastPlace, next[lastPlace], nextMarks);
    for (int place = 0; step % MARK_STEPS == 0 && place < places; place++) {
      nextMarks[place] = new Mark(step, place, null, nextMarks[place]);
    }
    spareTotals = totals;
    spareMarks = marks;
    totals = next;
    marks = nextMarks;
  }

  private void leave(int step, int place, float total, @Nullable Mark[] from) {
    if (total > outside) {
      outside = total;
      outsideMark = new Mark(step, place, null, from[place]);
    }
  }

  /** How much better than no score at all the path fits, in steps of perfect fit. */
  double gain() {
    return outside;
  }

  List<Take> takes() {
    Deque<Take> takes = new ArrayDeque<>();
    Deque<Mark> run = new ArrayDeque<>();
    for (Mark mark = outsideMark; mark != null; mark = mark.before) {
      if (mark.place == OPENS) {
        take(mark.step, List.copyOf(run)).ifPresent(takes::addFirst);
        run.clear();
      } else {
        run.addFirst(mark);
      }
    }
    return List.copyOf(takes);
  }

  private Optional<Take> take(int firstStep, List<Mark> run) {
    List<Range> stretches = new ArrayList<>();
    Jump opening = run.get(0).jump;
    double fromS =
        Math.max(
            0,
            (opening == null ? run.get(0).place * placeS : opening.fromS())
                - MARGIN_S / STEP_S * placeS);
    double earlierS = 0;
    double[] heardS = new double[run.size()];
    double[] playedS = new double[run.size()];
    int count = 0;
    for (Mark mark : run) {
      if (mark.jump != null) {
        stretches.add(new Range(fromS, mark.jump.fromS()));
        earlierS += mark.jump.fromS() - fromS;
        fromS = mark.jump.toS();
      }
      heardS[count] = (mark.step + 0.5) * STEP_S;
      playedS[count] = earlierS + (mark.place + 0.5) * placeS - fromS;
      if (count == 0
          || (heardS[count] > heardS[count - 1] && playedS[count] > playedS[count - 1])) {
        count++;
      }
    }
    Mark last = run.get(run.size() - 1);
    stretches.add(
        new Range(fromS, Math.min(score.durationS(), (last.place + MARGIN_S / STEP_S) * placeS)));
    Range timeS = new Range(firstStep * STEP_S, (last.step + 1) * STEP_S);
    return count < 2
        ? Optional.empty()
        : Optional.of(
            new Take(
                stretches, timeS, Arrays.copyOf(heardS, count), Arrays.copyOf(playedS, count)));
  }
}
