package undula.study.compare;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Random;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import undula.music.Figure;
import undula.music.Note;
import undula.present.plot.Markers;
import undula.present.plot.Marks;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;

/**
 * Each note's extent against its level, counted from its recording's median, since gains differ.
 */
final class LevelPanel {
  private static final double MARKER_PX = 6;
  // More black markers merge.
  private static final double GREY_NOTES_PER_PX = 1;

  private LevelPanel() {}

  /** Its fixed legend items are null unless the groups are told apart. */
  static XYPlot of(List<Group> groups, Sheet sheet, boolean withMarkers) {
    boolean toldApart = groups.size() <= Math.min(Markers.COUNT, 2 * Panels.COLOURS);
    int count = groups.stream().mapToInt(group -> group.pooled().notesWithVibrato()).sum();
    double most =
        sheet.isGrey() && toldApart ? GREY_NOTES_PER_PX * sheet.widthPx() : Marks.mostNotes(sheet);
    Random random = new Random(1);
    Marks marks = new Marks();
    LegendItemCollection legend = new LegendItemCollection();
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      Color colour =
          toldApart ? Panels.faded(sheet.colour(i), 160) : Panels.faded(Color.DARK_GRAY, 70);
      Shape symbol =
          toldApart ? symbol(i, withMarkers) : Marks.circle(sheet.isPrint() ? 4 : MARKER_PX);
      if (toldApart) {
        legend.add(
            new LegendItem(NamedLayout.name(group, sheet), null, null, null, symbol, colour));
      }
      for (Group.Member member : group.members()) {
        double usualDb = member.median(Figure.LEVEL_DB);
        for (Note note : member.summary().vibratoNotes()) {
          if (random.nextInt(count) < most) {
            double aboveDb = note.figures().orNaN(Figure.LEVEL_DB) - usualDb;
            marks.dot(aboveDb, note.figures().orNaN(Figure.EXTENT_CENTS), symbol, colour);
          }
        }
      }
    }
    NumberAxis across = Panels.linear(sheet, "Level above the recording's median (dB)");
    marks.fitAcross(across, 2);
    XYPlot plot =
        Measure.EXTENT.panel(
            marks,
            sheet,
            sheet.isPrint() && count > most ? ", of a random sample of the notes" : "");
    plot.setDomainAxis(across);
    if (toldApart) {
      plot.setFixedLegendItems(legend);
    }
    return plot;
  }

  /** Without markers, each colour comes with each of two shapes. */
  private static Shape symbol(int group, boolean withMarkers) {
    if (withMarkers) {
      return Markers.of(group, MARKER_PX);
    }
    return group < Panels.COLOURS
        ? Marks.circle(MARKER_PX)
        : new Rectangle2D.Double(-4, -1.5, 8, 3);
  }
}
