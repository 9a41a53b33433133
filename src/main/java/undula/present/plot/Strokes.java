package undula.present.plot;

import java.awt.BasicStroke;

/** The kinds of line in a plot. */
public final class Strokes {
  private Strokes() {}

  static BasicStroke solid(float widthPx) {
    return new BasicStroke(widthPx, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** A thick line that ends where its time does. */
  public static BasicStroke bar(float widthPx) {
    return new BasicStroke(widthPx, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL);
  }

  /** For what is doubtful. It shows only with a renderer that draws a series as one path. */
  static BasicStroke dashes(float widthPx) {
    return new BasicStroke(
        widthPx, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4, 4}, 0);
  }
}
