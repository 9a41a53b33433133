package undula.export;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A figure as pixels. */
final class PngFile {
  private static final int PRINT_DPI = 400;
  private static final String METADATA = "javax_imageio_png_1.0";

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
    ImageWriter writer = ImageIO.getImageWritersByFormatName("png").next();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
      if (print) {
        metadata.mergeTree(METADATA, resolution());
      }
      writer.setOutput(stream);
      writer.write(new IIOImage(image, null, metadata));
    } finally {
      writer.dispose();
    }
  }

  private static IIOMetadataNode resolution() {
    String perMetre = Long.toString(Math.round(1000 * PRINT_DPI / FigureStyle.MM_PER_INCH));
    IIOMetadataNode physical = new IIOMetadataNode("pHYs");
    physical.setAttribute("pixelsPerUnitXAxis", perMetre);
    physical.setAttribute("pixelsPerUnitYAxis", perMetre);
    physical.setAttribute("unitSpecifier", "meter");
    IIOMetadataNode root = new IIOMetadataNode(METADATA);
    root.appendChild(physical);
    return root;
  }
}
