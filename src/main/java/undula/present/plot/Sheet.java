package undula.present.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * What one figure is drawn on: its width, fonts and colours, and its kind of file. Lengths are in
 * pixels of a screen. In print such a pixel has a fixed size, so a narrower figure has fewer.
 */
public final class Sheet {
  static final double PT_PER_PX = 0.55;
  static final double MM_PER_PX = PT_PER_PX * FigureStyle.MM_PER_INCH / 72;

  private static final int SCREEN_WIDTH_PX = 1600;
  private static final double PAGE_WIDTH_MM = 170;
  private static final int PAGE_HEIGHT_MM = 225;
  // 7.15 and 8.8 pt.
  private static final float LEAST_PRINT_FONT_PX = 13;
  private static final float MOST_PRINT_FONT_PX = 16;
  private static final FontRenderContext FRACTIONAL = new FontRenderContext(null, true, true);
  // XML cannot hold most of these.
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]");

  private final FigureFormat format;
  private final FigureStyle style;
  private final Consumer<String> warn;
  private final Set<String> withoutGlyphs = new LinkedHashSet<>();

  /** What draws a figure on a sheet, and writes its file. */
  public interface Drawing {
    void write(Sheet sheet, OutputStream out) throws IOException;
  }

  /** The consumer is told where the figure falls short in print. */
  public Sheet(FigureFormat format, FigureStyle style, Consumer<String> warn) {
    this.format = format;
    this.style = style;
    this.warn = warn;
  }

  /** A PNG in colour, for a screen. */
  public static Sheet screen() {
    return new Sheet(FigureFormat.PNG, FigureStyle.DEFAULT, warning -> {});
  }

  public boolean isPrint() {
    return format != FigureFormat.PNG || style.widthMm().isPresent();
  }

  public boolean isGrey() {
    return style.grey();
  }

  public double widthPx() {
    return isPrint() ? style.widthMm().orElse(PAGE_WIDTH_MM) / MM_PER_PX : SCREEN_WIDTH_PX;
  }

  /** The most that fits a page, with a caption. */
  public double pageHeightPx() {
    return PAGE_HEIGHT_MM / MM_PER_PX;
  }

  /** Of a part or a group. In grey all are black, and {@link Markers} tell them apart. */
  public Color colour(int index) {
    return isGrey() ? Color.BLACK : Panels.colour(index);
  }

  /** For the program's own words, by their size on a screen. */
  public Font font(float screenPx) {
    return font(screenPx, "");
  }

  /** For a text that may be in any script. */
  public Font font(float screenPx, String text) {
    if (!isPrint()) {
      return Panels.TEXT.deriveFont(screenPx);
    }
    // Only a logical font falls back on the system's other fonts.
    Font face = Fonts.print().canDisplayUpTo(text) < 0 ? Fonts.print() : Panels.TEXT;
    return face.deriveFont(
        Math.max(LEAST_PRINT_FONT_PX, Math.min(MOST_PRINT_FONT_PX, screenPx - 1)));
  }

  /** A user's name for something, as it can be drawn. */
  public String printable(String name) {
    String text =
        UNPRINTABLE.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll(" ");
    if (isPrint() && font(Panels.TEXT.getSize(), text).canDisplayUpTo(text) >= 0) {
      withoutGlyphs.add(text);
    }
    return text;
  }

  public double widthPx(String text, float screenFontPx) {
    return font(screenFontPx, text).getStringBounds(text, FRACTIONAL).getWidth();
  }

  /** A text without as much of its middle as is too wide. */
  public String fitted(String text, float screenFontPx, double mostPx) {
    String shown = text;
    for (int length = text.length(); length > 3 && widthPx(shown, screenFontPx) > mostPx; ) {
      shown = shortened(text, --length);
    }
    return shown;
  }

  /** Names often differ only at one end, so both are kept. */
  public static String shortened(String name, int mostLetters) {
    int last = mostLetters / 2;
    return name.codePointCount(0, name.length()) <= mostLetters
        ? name
        : name.substring(0, name.offsetByCodePoints(0, mostLetters - last - 1))
            + "…"
            + name.substring(name.offsetByCodePoints(name.length(), -last));
  }

  /** Draws the figure on white, and writes its file. */
  public void write(String title, double heightPx, Consumer<Graphics2D> figure, OutputStream out)
      throws IOException {
    Rectangle2D size = new Rectangle2D.Double(0, 0, widthPx(), heightPx);
    Consumer<Graphics2D> onWhite =
        pen -> {
          pen.setColor(Color.WHITE);
          pen.fill(size);
          figure.accept(pen);
        };
    switch (format) {
      case PNG -> PngFile.write(size, isPrint(), onWhite, out);
      case SVG -> SvgFile.write(size, onWhite, out);
      case PDF -> PdfFile.write(size, title, onWhite, out);
    }
    if (isPrint() && heightPx > pageHeightPx() + 1) {
      warn.accept(
          "the figure has too many panels for a page, and is "
              + Math.round(heightPx * MM_PER_PX)
              + " mm high");
    }
    if (!withoutGlyphs.isEmpty()) {
      warn.accept(
          "no font on this system has all letters of '"
              + withoutGlyphs.iterator().next()
              + "', so the figure may show boxes; install a font for its script");
    }
  }
}
