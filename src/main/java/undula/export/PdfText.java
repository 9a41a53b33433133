package undula.export;

import de.rototor.pdfbox.graphics2d.IPdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.font.TextLayout;
import java.awt.geom.PathIterator;
import java.io.IOException;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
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
    // An unseen letter as wide as the outlines stands for the text in a search or a selection.
    COSDictionary meaning = new COSDictionary();
    meaning.setString(COSName.ACTUAL_TEXT, text);
    page.beginMarkedContent(COSName.getPDFName("Span"), PDPropertyList.create(meaning));
    page.beginText();
    page.setTextMatrix(UPRIGHT);
    page.setRenderingMode(RenderingMode.NEITHER);
    page.setFont(fonts.usual(), font.getSize2D());
    float letterPx = fonts.usual().getStringWidth("?") * font.getSize2D() / 1000;
    page.setHorizontalScaling(100 * layout.getAdvance() / letterPx);
    page.showText("?");
    page.endText();
    page.endMarkedContent();
  }
}
