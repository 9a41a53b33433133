package undula.study.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import undula.music.Estimate;
import undula.music.Figure;
import undula.present.plot.Marks;
import undula.present.plot.Panels;
import undula.present.plot.Sheet;

/** The figures of a group that have a panel each. */
enum Measure {
  RATE("rate_hz", "Rate (Hz)", 2),
  EXTENT("extent_cents", "Extent (± cents)", 2),
  SHARE("share", "Share of judged notes with vibrato", 1),
  SLIDES("slides_per_minute", "Slides a minute", 2),
  SLIDE_DURATION("slide_duration_s", "Duration of a slide (s)", 0.2);

  private final String column;
  private final String label;

  private final double leastSpan;

  Measure(String column, String label, double leastSpan) {
    this.column = column;
    this.label = label;
    this.leastSpan = leastSpan;
  }

  String column() {
    return column;
  }

  String label() {
    return label;
  }

  /** Those of vibrato, and those of slides that some group has. */
  static List<Measure> shown(List<Group> groups) {
    return Stream.of(values())
        .filter(
            each ->
                each.compareTo(SLIDES) < 0
                    || groups.stream().anyMatch(group -> each.of(group).isKnown()))
        .toList();
  }

  GroupEstimate of(Group group) {
    return switch (this) {
      case RATE -> group.rateHz();
      case EXTENT -> group.extentCents();
      case SHARE -> group.share();
      case SLIDES -> group.slidesPerMinute();
      case SLIDE_DURATION -> group.slideDurationS();
    };
  }

  /** NaN if the recording lacks it. */
  double of(Group.Member member) {
    return switch (this) {
      case RATE -> member.median(Figure.RATE_HZ);
      case EXTENT -> member.median(Figure.EXTENT_CENTS);
      case SHARE -> member.summary().share().map(Estimate::value).orElse(Double.NaN);
      case SLIDES -> member.slidesPerMinute();
      case SLIDE_DURATION ->
          member.summary().medianSlideDurationS().map(Estimate::value).orElse(Double.NaN);
    };
  }

  /** Present if each note with vibrato has it. */
  Optional<Figure> ofNotes() {
    return switch (this) {
      case RATE -> Optional.of(Figure.RATE_HZ);
      case EXTENT -> Optional.of(Figure.EXTENT_CENTS);
      case SHARE, SLIDES, SLIDE_DURATION -> Optional.empty();
    };
  }

  /** A panel of these marks, which lacks its lower axis. */
  XYPlot panel(Marks marks, Sheet sheet) {
    return panel(marks, sheet, "");
  }

  XYPlot panel(Marks marks, Sheet sheet, String afterLabel) {
    NumberAxis up = Panels.linear(sheet, label + afterLabel);
    marks.fitUp(up, leastSpan);
    if (this == SHARE) {
      up.setRange(-0.03, 1.03);
    }
    return marks.plot(up, sheet);
  }
}
