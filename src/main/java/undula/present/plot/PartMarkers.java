package undula.present.plot;

import java.awt.Color;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Part;
import undula.present.text.PartNames;

/** In grey, the markers that say whose line it is, in a panel that several parts share. */
final class PartMarkers {
  static final double SIZE_PX = 7;

  private static final double USUAL_GAP_PX = 70;
  private static final double LEAST_GAP_PX = 12;

  private PartMarkers() {}

  /** A soloist's line is the one without. */
  static boolean areOn(Analysis analysis, Part part, Sheet sheet) {
    return sheet.isGrey() && analysis.parts().size() > 1 && !PartNames.isSoloist(analysis, part);
  }

  /** Marks each stretch of a curve in its middle, and a long one several times. */
  static Overlay along(Analysis analysis, Part part, Curve curve) {
    return new Overlay(
        (pen, scale) -> {
          double freeX = Double.NEGATIVE_INFINITY;
          for (int from = analysis.firstFrame(), to; from < curve.frames(); from = to + 1) {
            to = from;
            while (Double.isFinite(curve.at(to))) {
              to++;
            }
            double lengthPx = scale.x(Curve.timeS(to)) - scale.x(Curve.timeS(from));
            int count = (int) Math.ceil(lengthPx / USUAL_GAP_PX);
            for (int i = 0; i < count; i++) {
              int frame = from + (int) ((to - from) * (i + 0.5) / count);
              double x = scale.x(Curve.timeS(frame));
              if (x >= freeX) {
                Markers.draw(
                    pen, part.number() - 1, SIZE_PX, Color.BLACK, x, scale.y(curve.at(frame)));
                freeX = x + LEAST_GAP_PX;
              }
            }
          }
        });
  }
}
