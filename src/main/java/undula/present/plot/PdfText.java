package undula.present.plot;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.text.AttributedCharacterIterator;
import java.text.Bidi;
import java.text.CharacterIterator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;

/**
 * Writes text into a PDF in embedded fonts. PDFBox neither shapes nor reorders letters, so a text
 * that needs that, or that no such font has, is drawn as Java's outlines with the text behind them.
 */
final class PdfText implements IPdfBoxGraphics2DFontTextDrawer {
  private static final Pattern UNSHAPED =
      Pattern.compile(
          "[\\p{IsLatin}\\p{IsGreek}\\p{IsCyrillic}\\p{IsArmenian}\\p{IsGeorgian}\\p{IsHan}"
              + "\\p{IsHiragana}\\p{IsKatakana}\\p{IsHangul}\\p{IsCommon}]*");
  // Java's y runs downwards.
  private static final Matrix UPRIGHT = Matrix.getScaleInstance(1, -1);
  private static final double FLATNESS_PX = 0.02;

  private final PdfFonts fonts;
  private final Graphics2D ruler = ChartText.ruler();

  PdfText(PdfFonts fonts) {
    this.fonts = fonts;
  }

  @Override
  public boolean canDrawText(AttributedCharacterIterator text, IFontTextDrawerEnv env) {
    return true;
  }

  @Override
  public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv env) {
    return ruler.getFontMetrics(font);
  }

  @Override
  public void drawText(AttributedCharacterIterator letters, IFontTextDrawerEnv env)
      throws IOException {
    StringBuilder whole = new StringBuilder();
    for (char c = letters.first(); c != CharacterIterator.DONE; c = letters.next()) {
      whole.append(c);
    }
    String text = whole.toString();
    env.applyPaint(env.getPaint(), null);
    if (canEmbed(text)) {
      write(text, env.getFont().getSize2D(), env.getContentStream());
    } else {
      outline(text, env.getFont(), env.getContentStream());
    }
  }

  private boolean canEmbed(String text) throws IOException {
    boolean can = UNSHAPED.matcher(text).matches();
    for (int letter : text.codePoints().toArray()) {
      can = can && fonts.of(letter).isPresent();
    }
    return can;
  }

  private void write(String text, float sizePx, PDPageContentStream page) throws IOException {
    page.beginText();
    page.setTextMatrix(UPRIGHT);
    int[] letters = text.codePoints().toArray();
    for (int from = 0, to = 0; from < letters.length; from = to) {
      Optional<PDFont> font = fonts.of(letters[from]);
      while (to < letters.length && fonts.of(letters[to]).equals(font)) {
        to++;
      }
      page.setFont(font.orElseThrow(), sizePx);
      page.showText(new String(letters, from, to - from));
    }
    page.endText();
  }

  private void outline(String text, Font font, PDPageContentStream page) throws IOException {
    TextLayout layout = new TextLayout(text, font, ruler.getFontRenderContext());
    float[] at = new float[6];
    PathIterator path = layout.getOutline(null).getPathIterator(null, FLATNESS_PX);
    for (; !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        default -> page.closePath();
      }
    }
    page.fill();
    writeUnseen(text, font.getSize2D(), layout.getAdvance(), page);
  }

  /** Unseen letters, spread over the outlines, stand for the text in a search or a selection. */
  @SuppressWarnings("deprecation")
  private void writeUnseen(String text, float sizePx, float widthPx, PDPageContentStream page)
      throws IOException {
    String[] letters = inVisualOrder(text);
    float standInPx = fonts.usual().getStringWidth("?") * sizePx / 1000;
    page.saveGraphicsState();
    page.beginText();
    page.setTextMatrix(UPRIGHT);
    page.setRenderingMode(RenderingMode.NEITHER);
    page.setFont(fonts.usual(), sizePx);
    page.setHorizontalScaling(100 * widthPx / (letters.length * standInPx));
    for (String letter : letters) {
      // Raw, since PDFBox would put it among the page's resources, where Poppler does not look.
      String hex = new COSString(letter).toHexString();
      page.appendRawCommands("/Span <</ActualText <" + hex + ">>> BDC\n");
      page.showText("?");
      page.endMarkedContent();
    }
    page.endText();
    page.restoreGraphicsState();
  }

  /** Readers take a page's letters from left to right, and turn Arabic and Hebrew round again. */
  private static String[] inVisualOrder(String text) {
    Bidi bidi = new Bidi(text, Bidi.DIRECTION_DEFAULT_LEFT_TO_RIGHT);
    String[] letters = text.codePoints().mapToObj(Character::toString).toArray(String[]::new);
    byte[] levels = new byte[letters.length];
    for (int i = 0; i < letters.length; i++) {
      levels[i] = (byte) bidi.getLevelAt(text.offsetByCodePoints(0, i));
    }
    Bidi.reorderVisually(levels, 0, letters, 0, letters.length);
    return letters;
  }
}
