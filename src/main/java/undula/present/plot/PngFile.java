package undula.present.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** A figure as pixels. */
final class PngFile {
  private static final int PRINT_DPI = 400;

  private PngFile() {}

  static void write(Rectangle2D size, boolean print, Consumer<Graphics2D> figure, OutputStream out)
      throws IOException {
    double scale = print ? Sheet.PT_PER_PX * PRINT_DPI / 72 : 1;
    BufferedImage image =
        new BufferedImage(
            (int) Math.round(size.getWidth() * scale),
            (int) Math.round(size.getHeight() * scale),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D pen = image.createGraphics();
    if (print) {
      pen.scale(image.getWidth() / size.getWidth(), image.getHeight() / size.getHeight());
      pen.setRenderingHint(
          RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    }
    figure.accept(pen);
    pen.dispose();
    PngEncoder.write(image, print ? OptionalInt.of(PRINT_DPI) : OptionalInt.empty(), out);
  }
}
