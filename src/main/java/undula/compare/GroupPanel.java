package undula.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jfree.chart.LegendItem;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jspecify.annotations.Nullable;
import undula.export.Panels;
import undula.export.Tally;
import undula.music.Figure;

/** A panel with one figure of every group: by name if they are few, and else in order of it. */
final class GroupPanel {
  // More names do not fit side by side.
  private static final int MOST_NAMED = 60;
  private static final int MOST_NAME_LENGTH = 24;
  private static final int LETTERS_ACROSS = 150;
  private static final int MOST_NOTE_DOTS = 20_000;

  /** The kinds of interval, which must not be taken for one another. */
  private enum Bar {
    RECORDINGS("95 % or more, over recordings", Color.BLACK),
    FEW_RECORDINGS("Under 95 %, over 2 to 5 recordings", Panels.colour(1), 2, 3),
    NOTES("95 %, over the notes of one recording", Panels.colour(0), 7, 3);

    final String text;
    final Color colour;
    final float dashPx;
    final float gapPx;

    Bar(String text, Color colour) {
      this(text, colour, 1, 0);
    }

    Bar(String text, Color colour, float dashPx, float gapPx) {
      this.text = text;
      this.colour = colour;
      this.dashPx = dashPx;
      this.gapPx = gapPx;
    }

    static Bar of(GroupEstimate estimate) {
      if (estimate.isOverNotes()) {
        return NOTES;
      }
      return estimate.coverage() < GroupEstimate.WANTED_COVERAGE ? FEW_RECORDINGS : RECORDINGS;
    }

    BasicStroke stroke() {
      float[] dashes = gapPx > 0 ? new float[] {dashPx, gapPx} : null;
      return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL, 1, dashes, 0);
    }
  }

  private final List<Group> groups;
  private final Function<Group, GroupEstimate> estimate;
  private final ToDoubleFunction<Group.Member> ofRecording;
  private final @Nullable Figure ofNote;
  private final Marks marks = new Marks();
  private final Random random = new Random(1);

  private GroupPanel(
      List<Group> groups,
      Function<Group, GroupEstimate> estimate,
      ToDoubleFunction<Group.Member> ofRecording,
      @Nullable Figure ofNote) {
    this.groups = groups;
    this.estimate = estimate;
    this.ofRecording = ofRecording;
    this.ofNote = ofNote;
  }

  static XYPlot median(
      List<Group> groups, String label, Figure figure, Function<Group, GroupEstimate> estimate) {
    return new GroupPanel(groups, estimate, member -> member.median(figure), figure).plot(label);
  }

  static XYPlot share(List<Group> groups) {
    ToDoubleFunction<Group.Member> share =
        member ->
            member.hasShare()
                ? (double) member.summary().notesWithVibrato() / member.summary().notesJudged()
                : Double.NaN;
    XYPlot plot =
        new GroupPanel(groups, Group::share, share, null)
            .plot("Share of judged notes with vibrato");
    plot.getRangeAxis().setRange(-0.03, 1.03);
    return plot;
  }

  /** What the marks of these panels mean. */
  static String key(List<Group> groups) {
    return groups.size() > MOST_NAMED
        ? "Dark dots are groups, and pale lines their intervals; comparison.csv has the names"
        : "Pale dots are notes, dark ones recordings; a box is the middle half of the notes; a cross"
            + " is the group's figure with its interval";
  }

  static LegendItemCollection legend(List<Group> groups) {
    LegendItemCollection legend = new LegendItemCollection();
    for (Bar bar : Bar.values()) {
      BasicStroke stroke = groups.size() > MOST_NAMED ? new BasicStroke(2) : bar.stroke();
      legend.add(
          new LegendItem(
              bar.text, null, null, null, new Line2D.Double(-14, 0, 14, 0), stroke, bar.colour));
    }
    return legend;
  }

  private XYPlot plot(String label) {
    ValueAxis across = groups.size() > MOST_NAMED ? drawInOrder() : drawByName();
    NumberAxis up = Panels.linear(label);
    marks.fitUp(up);
    return marks.plot(across, up);
  }

  /** A caterpillar plot. */
  private ValueAxis drawInOrder() {
    List<GroupEstimate> ordered =
        groups.stream()
            .map(estimate)
            .filter(GroupEstimate::isKnown)
            .sorted(Comparator.comparingDouble(GroupEstimate::value))
            .toList();
    // Lines that share a column of pixels would add up to a solid block.
    int opacity = Math.max(20, Math.min(160, 60 * Panels.WIDTH / Math.max(1, ordered.size())));
    BasicStroke thin = new BasicStroke(1);
    for (int i = 0; i < ordered.size(); i++) {
      GroupEstimate each = ordered.get(i);
      marks.line(
          new Line2D.Double(i + 1, each.low(), i + 1, each.high()),
          thin,
          Marks.faded(Bar.of(each).colour, opacity));
    }
    for (int i = 0; i < ordered.size(); i++) {
      marks.dot(i + 1, ordered.get(i).value(), Marks.circle(4), Color.BLACK);
    }
    NumberAxis ranks =
        Panels.linear(
            ordered.size() == groups.size()
                ? "The " + groups.size() + " groups, from lowest to highest"
                : "The %s of %s groups that have this figure, from lowest to highest"
                    .formatted(ordered.size(), groups.size()));
    ranks.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    ranks.setRange(-0.01 * ordered.size(), 1.01 * ordered.size() + 1);
    return ranks;
  }

  private ValueAxis drawByName() {
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      if (ofNote != null) {
        drawNotes(i, group, ofNote);
      }
      Shape dot = Marks.circle(groups.size() > 20 ? 6 : 10);
      for (Group.Member member : group.members()) {
        double x = i + 0.03 + 0.1 * random.nextDouble();
        marks.dot(x, ofRecording.applyAsDouble(member), dot, Panels.colour(i));
      }
      GroupEstimate each = estimate.apply(group);
      Bar bar = Bar.of(each);
      marks.line(
          new Line2D.Double(i + 0.26, each.low(), i + 0.26, each.high()), bar.stroke(), bar.colour);
      marks.line(
          new Line2D.Double(i + 0.18, each.value(), i + 0.34, each.value()),
          new BasicStroke(2),
          bar.colour);
    }
    List<String> names = groups.stream().map(group -> shortened(group.name())).toList();
    SymbolAxis axis = new SymbolAxis("", names.toArray(String[]::new));
    axis.setTickLabelFont(Panels.TEXT);
    axis.setVerticalTickLabels(
        names.stream().anyMatch(name -> (name.length() + 2) * names.size() > LETTERS_ACROSS));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, groups.size() - 0.5);
    return axis;
  }

  private void drawNotes(int place, Group group, Figure figure) {
    int count = group.pooled().notesWithVibrato();
    if (count >= Tally.LEAST_NOTES_FOR_SPREAD) {
      marks.box(
          new Line2D.Double(
              place - 0.38,
              group.percentile(figure, 25),
              place - 0.02,
              group.percentile(figure, 75)),
          Marks.faded(Color.GRAY, 70));
    }
    Shape dot = Marks.circle(5);
    Color colour = Marks.faded(Panels.colour(place), 70);
    group.members().stream()
        .flatMap(member -> member.notesWithVibrato().stream())
        .filter(note -> random.nextInt(count) < MOST_NOTE_DOTS / groups.size())
        .forEach(
            note ->
                marks.dot(
                    place - 0.35 + 0.3 * random.nextDouble(),
                    note.figures().orNaN(figure),
                    dot,
                    colour));
  }

  /** Names often differ only at one end, so both are kept. */
  static String shortened(String name) {
    int half = MOST_NAME_LENGTH / 2;
    return name.codePointCount(0, name.length()) <= MOST_NAME_LENGTH
        ? name
        : name.substring(0, name.offsetByCodePoints(0, half - 1))
            + "…"
            + name.substring(name.offsetByCodePoints(name.length(), -half));
  }
}
