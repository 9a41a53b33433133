package undula.study.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Stroke;
import java.awt.geom.Line2D;
import java.util.List;
import org.jfree.chart.LegendItem;
import undula.present.plot.Sheet;

/** The kinds of interval, which must not be taken for one another. */
enum IntervalBar {
  RECORDINGS("95 % or more, over recordings", 1, 0),
  FEW_RECORDINGS("Under 95 %, over 2 to 5 recordings", 2, 3),
  NOTES("95 %, over the notes of one recording", 7, 3);

  private final String text;
  private final float dashPx;
  private final float gapPx;

  IntervalBar(String text, float dashPx, float gapPx) {
    this.text = text;
    this.dashPx = dashPx;
    this.gapPx = gapPx;
  }

  static IntervalBar of(GroupEstimate estimate) {
    if (estimate.isOverNotes()) {
      return NOTES;
    }
    return estimate.coverage() < GroupEstimate.WANTED_COVERAGE ? FEW_RECORDINGS : RECORDINGS;
  }

  String text() {
    return text;
  }

  Color colour(Sheet sheet) {
    return this == RECORDINGS ? Color.BLACK : sheet.colour(this == NOTES ? 0 : 1);
  }

  /** Stands for it in grey, where lines are too close for their dashes to show. */
  int marker() {
    return List.of(RECORDINGS, FEW_RECORDINGS, NOTES).indexOf(this);
  }

  BasicStroke stroke(float widthPx) {
    float[] dashes = gapPx > 0 ? new float[] {dashPx, gapPx} : null;
    return new BasicStroke(widthPx, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
  }

  LegendItem key(Stroke stroke, Color colour) {
    return new LegendItem(text, null, null, null, new Line2D.Double(-14, 0, 14, 0), stroke, colour);
  }

  /** Lines that share a column of pixels would add up to a solid block. From 0 to 255. */
  static int opacity(int lines, Sheet sheet) {
    return (int) Math.max(20, Math.min(160, 60 * sheet.widthPx() / Math.max(1, lines)));
  }
}
