package undula.vibrato;

import java.util.ArrayList;
import java.util.List;
import undula.dsp.Span;
import undula.music.Settings;
import undula.pitch.Leaps;
import undula.pitch.Levels;

/** Turns a pitch contour into lines with their vibrato marked. */
public final class LineFinder {
  private final Limits limits;
  private final boolean publishedFilters;

  public LineFinder(Settings settings) {
    limits = Limits.of(settings);
    publishedFilters = Envelopes.asPublished(settings);
  }

  /**
   * One line for each stretch that has a pitch.
   *
   * @param cents the contour, NaN where nothing sounds
   */
  public List<Line> lines(int firstFrame, double[] cents, double[] levelsDb) {
    List<Line> lines = new ArrayList<>();
    for (Span run : Span.where(cents.length, i -> !Double.isNaN(cents[i]))) {
      Line line =
          Line.plain(
              firstFrame + run.from(),
              run.of(cents),
              run.of(levelsDb),
              Levels.blurS(publishedFilters));
      for (Span smooth : Leaps.between(line.row(Line.Row.CENTS))) {
        markVibrato(line, smooth);
      }
      lines.add(line);
    }
    return lines;
  }

  /** The passages in a hand's displacement, which has been scaled as if it were cents. */
  public static List<Passage> inMotion(double[] swing, Limits limits) {
    return new Detector(swing, limits, Detector.Strictness.HAND).passages();
  }

  private void markVibrato(Line line, Span smooth) {
    Detector detector =
        new Detector(smooth.of(line.row(Line.Row.CENTS)), limits, Detector.Strictness.SOLO);
    double[] support = line.row(Line.Row.SUPPORT);
    for (int i = 0; i < smooth.length(); i++) {
      support[smooth.from() + i] = detector.support(i);
    }
    for (Passage found : detector.passages()) {
      line.mark(found.shifted(smooth.from()), publishedFilters);
    }
  }
}
