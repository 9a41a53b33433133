package undula.export;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import undula.music.Spectrogram;

/** The plot's panel for a mix: the spectrogram in grey, and the vibrato in colour. */
public final class SpectrogramPanel extends AbstractXYAnnotation {
  private static final long serialVersionUID = 1;
  private static final double SHOWN_DB = 65;
  private static final int VIBRATO_RGB = 0xD55E00;

  private final transient Spectrogram spectrogram;

  private SpectrogramPanel(Spectrogram spectrogram) {
    this.spectrogram = spectrogram;
  }

  /** Takes a logarithmic axis. */
  static XYPlot of(Spectrogram spectrogram, ValueAxis axis) {
    axis.setRange(spectrogram.hz(-0.5), spectrogram.hz(spectrogram.bins() - 0.5));
    XYPlot panel = new XYPlot(null, null, axis, new XYLineAndShapeRenderer());
    panel.addAnnotation(new SpectrogramPanel(spectrogram));
    return panel;
  }

  @Override
  public void draw(
      Graphics2D pen,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis time,
      ValueAxis pitch,
      int renderer,
      PlotRenderingInfo info) {
    double width =
        area.getWidth() * spectrogram.columns() * spectrogram.stepS() / time.getUpperBound();
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    pen.drawImage(
        image(spectrogram),
        (int) area.getX(),
        (int) area.getY(),
        (int) width,
        (int) area.getHeight(),
        null);
  }

  /** One pixel for each column and bin, with the lowest bin at the bottom. */
  public static BufferedImage image(Spectrogram spectrogram) {
    int bins = spectrogram.bins();
    int loudestDb =
        IntStream.range(0, spectrogram.columns() * bins)
            .map(i -> spectrogram.levelDb(i / bins, i % bins))
            .max()
            .orElse(0);
    BufferedImage image =
        new BufferedImage(spectrogram.columns(), bins, BufferedImage.TYPE_INT_RGB);
    for (int column = 0; column < spectrogram.columns(); column++) {
      for (int bin = 0; bin < bins; bin++) {
        int grey =
            (int) (255 * Math.min(1, (loudestDb - spectrogram.levelDb(column, bin)) / SHOWN_DB));
        boolean marked =
            spectrogram.hasVibrato(column, bin)
                || (bin > 0 && spectrogram.hasVibrato(column, bin - 1));
        image.setRGB(column, bins - 1 - bin, marked ? VIBRATO_RGB : grey * 0x010101);
      }
    }
    return image;
  }
}
