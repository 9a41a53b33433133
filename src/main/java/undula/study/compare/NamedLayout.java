package undula.study.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.Random;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import undula.music.Figure;
import undula.music.Note;
import undula.present.plot.Marks;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;
import undula.present.text.Facts;

/** Groups under their names, each with its notes, its recordings and its interval. */
final class NamedLayout implements GroupLayout {
  // More names do not fit side by side.
  private static final int MOST_NAMED = 60;
  private static final int LEAST_PRINT_PX_PER_NAME = 17;
  private static final int PRINT_AXES_PX = 70;
  private static final int MOST_NAME_LENGTH = 24;
  private static final int MOST_PRINT_NAME_PX = 150;
  private static final int LETTERS_ACROSS = 150;
  private static final float FONT_PX = 15;

  private final List<Group> groups;
  private final Sheet sheet;
  private final List<String> names;

  NamedLayout(List<Group> groups, Sheet sheet) {
    this.groups = groups;
    this.sheet = sheet;
    names = groups.stream().map(group -> name(group, sheet)).toList();
  }

  static boolean fits(List<Group> groups, Sheet sheet) {
    return groups.size() <= MOST_NAMED
        && (!sheet.isPrint()
            || groups.size() * LEAST_PRINT_PX_PER_NAME <= sheet.widthPx() - PRINT_AXES_PX);
  }

  static String name(Group group, Sheet sheet) {
    String name = sheet.printable(group.name());
    return sheet.isPrint()
        ? sheet.fitted(name, FONT_PX, MOST_PRINT_NAME_PX)
        : Sheet.shortened(name, MOST_NAME_LENGTH);
  }

  @Override
  public String explanation() {
    return "Pale dots are notes, dark ones recordings; a box is the middle half of the notes; a cross"
        + " is the group's figure with its interval";
  }

  @Override
  public LegendItemCollection key() {
    LegendItemCollection key = new LegendItemCollection();
    for (IntervalBar bar : IntervalBar.values()) {
      key.add(bar.key(bar.stroke(2), bar.colour(sheet)));
    }
    return key;
  }

  @Override
  public boolean sharesAxis() {
    return sheet.isPrint();
  }

  @Override
  public double axisPx() {
    return 14 + (namesStandUpright() ? widestNamePx() : FONT_PX);
  }

  private double widestNamePx() {
    return names.stream().mapToDouble(name -> sheet.widthPx(name, FONT_PX)).max().orElse(0);
  }

  private boolean namesStandUpright() {
    return sheet.isPrint()
        ? (widestNamePx() + FONT_PX) * names.size() > sheet.widthPx() - PRINT_AXES_PX
        : names.stream().anyMatch(name -> (name.length() + 2) * names.size() > LETTERS_ACROSS);
  }

  @Override
  public XYPlot panel(Measure measure) {
    Marks marks = new Marks();
    Random random = new Random(1);
    Shape dot = Marks.circle(groups.size() > 20 || sheet.isPrint() ? 6 : 10);
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      if (measure.ofNotes().isPresent()) {
        drawNotes(marks, random, i, measure.ofNotes().get());
      }
      for (Group.Member member : group.members()) {
        marks.dot(i + 0.03 + 0.1 * random.nextDouble(), measure.of(member), dot, sheet.colour(i));
      }
      GroupEstimate each = measure.of(group);
      IntervalBar bar = IntervalBar.of(each);
      marks.line(
          new Line2D.Double(i + 0.26, each.low(), i + 0.26, each.high()),
          bar.stroke(2),
          bar.colour(sheet));
      marks.line(
          new Line2D.Double(i + 0.18, each.value(), i + 0.34, each.value()),
          new BasicStroke(2),
          bar.colour(sheet));
    }
    SymbolAxis axis = new SymbolAxis("", names.toArray(String[]::new));
    axis.setTickLabelFont(sheet.font(FONT_PX, String.join("", names)));
    axis.setVerticalTickLabels(namesStandUpright());
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, groups.size() - 0.5);
    XYPlot panel = measure.panel(marks, sheet);
    panel.setDomainAxis(axis);
    return panel;
  }

  private void drawNotes(Marks marks, Random random, int place, Figure figure) {
    Group group = groups.get(place);
    if (group.notesMeasured() >= Facts.LEAST_NOTES_FOR_SPREAD) {
      double low = group.percentile(figure, 25);
      double high = group.percentile(figure, 75);
      marks.box(
          new Line2D.Double(place - 0.38, low, place - 0.02, high), Panels.faded(Color.GRAY, 70));
    }
    int count = group.pooled().notesWithVibrato();
    Shape dot = Marks.circle(sheet.isPrint() ? 3.5 : 5);
    Color colour = Panels.faded(sheet.colour(place), sheet.isGrey() ? 50 : 70);
    for (Group.Member member : group.members()) {
      for (Note note : member.summary().vibratoNotes()) {
        if (random.nextInt(count) < Marks.mostNotes(sheet) / groups.size()) {
          double x = place - 0.35 + 0.3 * random.nextDouble();
          marks.dot(x, note.figures().orNaN(figure), dot, colour);
        }
      }
    }
  }
}
