package undula.compare;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jfree.chart.ChartUtils;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import undula.dsp.Series;
import undula.export.Fonts;
import undula.export.Panels;

/** The rates and extents of each group, and extent against level. */
public final class ComparisonPlot {
  private static final int HEIGHT = 480;
  private static final int MOST_DOTS = 3000;

  private ComparisonPlot() {}

  public static void write(List<Group> groups, OutputStream out) throws IOException {
    Fonts.drawing(
        () -> {
          List<JFreeChart> charts =
              List.of(
                  chart(
                      "Pale dots are notes, dark ones recordings; bars are medians with their intervals",
                      spread(groups, "Rate (Hz)", Recording.Sounded::rateHz),
                      false),
                  chart(
                      "",
                      spread(groups, "Extent (± cents)", Recording.Sounded::extentCents),
                      false),
                  chart("", againstLevel(groups), true));
          BufferedImage image =
              new BufferedImage(Panels.WIDTH, HEIGHT * charts.size(), BufferedImage.TYPE_INT_RGB);
          Graphics2D pen = image.createGraphics();
          IntStream.range(0, charts.size())
              .forEach(
                  i ->
                      charts
                          .get(i)
                          .draw(
                              pen,
                              new Rectangle2D.Double(
                                  0, i * (double) HEIGHT, Panels.WIDTH, HEIGHT)));
          pen.dispose();
          ChartUtils.writeBufferedImageAsPNG(out, image);
        });
  }

  private static JFreeChart chart(String title, XYPlot plot, boolean legend) {
    JFreeChart chart = new JFreeChart(title, Panels.TEXT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static XYPlot plot(ValueAxis across, String label) {
    NumberAxis up = Panels.linear(label);
    up.setAutoRangeIncludesZero(false);
    return new XYPlot(
        new XYSeriesCollection(), across, up, new XYLineAndShapeRenderer(false, true));
  }

  private static XYSeries dots(XYPlot plot, String key, int group, int opacity, double size) {
    XYSeriesCollection all = (XYSeriesCollection) plot.getDataset();
    Color colour = Panels.colour(group);
    plot.getRenderer()
        .setSeriesPaint(
            all.getSeriesCount(),
            new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), opacity));
    plot.getRenderer()
        .setSeriesShape(
            all.getSeriesCount(), // Where the colours start again, the shape changes.
            group / Panels.COLOURS % 2 == 0
                ? new Ellipse2D.Double(-size / 2, -size / 2, size, size)
                : new Rectangle2D.Double(-size / 2, -size / 4, 1.4 * size, size / 2));
    XYSeries series = new XYSeries(key, false, true);
    all.addSeries(series);
    return series;
  }

  private static XYPlot spread(
      List<Group> groups, String label, ToDoubleFunction<Recording.Sounded> figure) {
    SymbolAxis names = new SymbolAxis("", groups.stream().map(Group::name).toArray(String[]::new));
    names.setTickLabelFont(Panels.TEXT);
    names.setVerticalTickLabels(groups.size() > 12);
    names.setGridBandsVisible(false);
    names.setRange(-0.5, groups.size() - 0.5);
    XYPlot plot = plot(names, label);
    Random random = new Random(1);
    for (int i = 0; i < groups.size(); i++) {
      Group group = groups.get(i);
      XYSeries notes = dots(plot, "notes " + i, i, 70, 5);
      for (Recording.Sounded note :
          group.recordings().stream()
              .flatMap(List::stream)
              .filter(each -> random.nextInt(group.notes()) < MOST_DOTS)
              .toList()) {
        notes.add(i - 0.35 + 0.3 * random.nextDouble(), figure.applyAsDouble(note), false);
      }
      XYSeries medians = dots(plot, "recordings " + i, i, 255, 10);
      for (double median : group.medians(figure)) {
        medians.add(i + 0.03 + 0.1 * random.nextDouble(), median, false);
      }
      Group.Estimate estimate = group.estimate(figure);
      bar(plot, i + 0.18, estimate.median(), i + 0.34, estimate.median());
      bar(plot, i + 0.26, estimate.low(), i + 0.26, estimate.high());
    }
    plot.configureRangeAxes();
    return plot;
  }

  private static void bar(XYPlot plot, double x, double y, double toX, double toY) {
    if (Double.isFinite(y + toY)) {
      plot.addAnnotation(new XYLineAnnotation(x, y, toX, toY, new BasicStroke(2), Color.BLACK));
    }
  }

  /** Levels are counted from each recording's median, since gains differ. */
  private static XYPlot againstLevel(List<Group> groups) {
    XYPlot plot =
        plot(Panels.linear("Level above the recording's median (dB)"), "Extent (± cents)");
    for (int i = 0; i < groups.size(); i++) {
      XYSeries dots = dots(plot, groups.get(i).name(), i, 160, 6);
      int stride = 1 + groups.get(i).notes() / MOST_DOTS;
      for (List<Recording.Sounded> notes : groups.get(i).recordings()) {
        double usualDb =
            Series.median(notes.stream().mapToDouble(Recording.Sounded::levelDb).toArray());
        IntStream.iterate(0, n -> n < notes.size(), n -> n + stride)
            .mapToObj(notes::get)
            .filter(note -> Double.isFinite(note.levelDb()))
            .forEach(note -> dots.add(note.levelDb() - usualDb, note.extentCents(), false));
      }
    }
    plot.configureDomainAxes();
    plot.configureRangeAxes();
    return plot;
  }
}
