package undula.vibrato;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.pitch.Leaps;

/** Splits a line into notes, where its centre pitch steps or its level dips. Never in a passage. */
final class NoteSplitter {
  // Further off than this, a frame is simply "not this note".
  private static final double OFF_NOTE_CENTS = 70;
  // A new note must save as much as this many frames that are off the note.
  private static final double NEW_NOTE_FRAMES = 4.5;
  private static final double GRID_CENTS = 20;
  private static final int SHORTEST_NOTE_FRAMES = 5;
  // Tonguing or a change of bow on one pitch.
  private static final double DIP_DB = 8;
  private static final int DIP_REACH_FRAMES = 10;

  private NoteSplitter() {}

  /** One line for each note. */
  static List<Line> notes(Line line) {
    return spans(line).stream().map(note -> line.cutTo(note.shifted(line.span().from()))).toList();
  }

  /** The notes, in frames from the start of the line. */
  static List<Span> spans(Line line) {
    List<Swing> swings = Swing.in(line);
    int first = line.span().from();
    List<Span> passages = swings.stream().map(swing -> swing.span().shifted(-first)).toList();
    return split(Swing.centreCents(line, swings), line.row(Line.Row.LEVEL_DB), passages);
  }

  /**
   * The notes, in frames from the start of the line.
   *
   * @param centreCents the pitch with the vibrato taken out
   */
  static List<Span> split(double[] centreCents, double[] levelsDb, List<Span> passages) {
    int frames = centreCents.length;
    boolean[] inside = new boolean[frames];
    passages.forEach(passage -> Arrays.fill(inside, passage.from() + 1, passage.to(), true));
    boolean[] starts = steps(centreCents, inside);
    joinGlides(starts, centreCents, inside);
    for (int i = SHORTEST_NOTE_FRAMES; i < frames - SHORTEST_NOTE_FRAMES; i++) {
      if (!inside[i] && isDip(levelsDb, i) && !startsNear(starts, i)) {
        starts[i] = true;
      }
    }
    return Span.where(frames, i -> true, i -> starts[i]).stream()
        .filter(note -> note.length() >= SHORTEST_NOTE_FRAMES)
        .toList();
  }

  /** A staircase has a step for each semitone of a glide, which is no row of notes. */
  private static void joinGlides(boolean[] starts, double[] cents, boolean[] inPassage) {
    boolean glidedBefore = false;
    for (Span step : Span.where(cents.length, i -> true, i -> starts[i])) {
      boolean glides =
          IntStream.range(step.from(), step.to()).noneMatch(i -> inPassage[i])
              && HeldPitch.glides(step.of(cents));
      starts[step.from()] = !(glides && glidedBefore) || Leaps.into(cents, step.from());
      glidedBefore = glides;
    }
  }

  private static boolean isDip(double[] levelsDb, int i) {
    double before = Series.max(levelsDb, i - DIP_REACH_FRAMES, i);
    double after = Series.max(levelsDb, i + 1, i + DIP_REACH_FRAMES + 1);
    if (!(Math.min(before, after) - levelsDb[i] > DIP_DB)) {
      return false;
    }
    int reach = SHORTEST_NOTE_FRAMES;
    return levelsDb[i] <= Series.quantile(levelsDb, i - reach, i + reach + 1, 0);
  }

  private static boolean startsNear(boolean[] starts, int frame) {
    int last = Math.min(starts.length - 1, frame + DIP_REACH_FRAMES);
    return IntStream.rangeClosed(Math.max(0, frame - DIP_REACH_FRAMES), last)
        .anyMatch(i -> starts[i]);
  }

  /** The cheapest staircase through the pitch, on a grid of possible centres. */
  private static boolean[] steps(double[] cents, boolean[] forbidden) {
    double lowest = Series.quantile(cents, 0, cents.length, 0);
    int levels = (int) ((Series.max(cents, 0, cents.length) - lowest) / GRID_CENTS) + 2;
    double[] costs = new double[levels];
    int[] noteStarts = new int[levels];
    // For each frame: where the last note of the best staircase that ends there starts.
    int[] bestStarts = new int[cents.length];
    double best = 0;
    for (int frame = 0; frame < cents.length; frame++) {
      double restart = forbidden[frame] ? Double.POSITIVE_INFINITY : best + NEW_NOTE_FRAMES;
      best = Double.POSITIVE_INFINITY;
      for (int level = 0; level < levels; level++) {
        if (restart < costs[level]) {
          costs[level] = restart;
          noteStarts[level] = frame;
        }
        double off = (cents[frame] - lowest - level * GRID_CENTS) / OFF_NOTE_CENTS;
        costs[level] += off * off < 1 ? off * off : 1;
        if (costs[level] < best) {
          best = costs[level];
          bestStarts[frame] = noteStarts[level];
        }
      }
    }
    boolean[] starts = new boolean[cents.length];
    for (int end = cents.length - 1; end >= 0; end = bestStarts[end] - 1) {
      starts[bestStarts[end]] = true;
    }
    return starts;
  }
}
