package undula.present.plot;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.apache.fontbox.ttf.TTFSubsetter;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.jfree.svg.MeetOrSlice;
import org.jfree.svg.PreserveAspectRatio;
import org.jfree.svg.SVGGraphics2D;
import org.jfree.svg.SVGUnits;
import org.jfree.svg.ViewBox;
import undula.io.files.Decimals;

/** A figure as SVG, through JFreeSVG. */
final class SvgFile {
  // These have the widths that the text was laid out with.
  private static final String FAMILIES = "\"Liberation Sans\", Arial, Helvetica, sans-serif";
  private static final List<String> FONT_TABLES =
      List.of(
          "head", "hhea", "maxp", "name", "OS/2", "cmap", "glyf", "loca", "hmtx", "post", "cvt ",
          "fpgm", "prep");

  private SvgFile() {}

  static void write(Rectangle2D size, Consumer<Graphics2D> figure, OutputStream out)
      throws IOException {
    SVGGraphics2D pen =
        new SVGGraphics2D(
            size.getWidth() * Sheet.MM_PER_PX, size.getHeight() * Sheet.MM_PER_PX, SVGUnits.MM);
    // The default is the time.
    pen.setDefsKeyPrefix("undula-");
    pen.setFontFunction(family -> FAMILIES);
    pen.setGeomDoubleConverter(value -> Decimals.format(value, 2));
    pen.setCheckStrokeControlHint(false);
    figure.accept(pen);
    ViewBox view = new ViewBox(0, 0, size.getWidth(), size.getHeight());
    String svg =
        pen.getSVGElement(null, true, view, PreserveAspectRatio.XMID_YMID, MeetOrSlice.MEET);
    StringBuilder file = new StringBuilder(svg).insert(svg.indexOf('>') + 1, fontFace(svg));
    out.write(
        ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + file + "\n")
            .getBytes(StandardCharsets.UTF_8));
  }

  /** The letters that occur, for a browser without those fonts. In a wider one, texts overlap. */
  private static String fontFace(String svg) throws IOException {
    ByteArrayOutputStream subset = new ByteArrayOutputStream();
    try (TrueTypeFont font = PdfFonts.parsePrint()) {
      TTFSubsetter subsetter = new TTFSubsetter(font, FONT_TABLES);
      svg.codePoints().distinct().forEach(subsetter::add);
      subsetter.writeToStream(subset);
    }
    return "<style>@font-face{font-family:\"Liberation Sans\";src:url(data:font/ttf;base64,"
        + Base64.getEncoder().encodeToString(subset.toByteArray())
        + ")}</style>";
  }
}
