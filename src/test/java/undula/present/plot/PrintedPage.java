package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;

/** The one page of a PDF, as PDFBox reads it. */
public final class PrintedPage {
  public final String text;
  public final double widthMm;
  public final double heightMm;
  private final PDRectangle box;
  private final List<TextPosition> letters = new ArrayList<>();

  public PrintedPage(byte[] pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf)) {
      assertThat(document.getNumberOfPages()).isOne();
      box = document.getPage(0).getMediaBox();
      widthMm = box.getWidth() * 25.4 / 72;
      heightMm = box.getHeight() * 25.4 / 72;
      text =
          new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
              assertThat(letter.getFont().isEmbedded()).isTrue();
              letters.add(letter);
              super.processTextPosition(letter);
            }
          }.getText(document);
    }
  }

  /** Fails unless every letter is of 7 to 9 pt, on the page, and clear of the others. */
  public void checkLegible() {
    List<Rectangle2D> taken = new ArrayList<>();
    for (TextPosition letter : letters) {
      Matrix place = letter.getTextMatrix();
      assertThat(place.getScalingFactorY()).isBetween(7f, 9f);
      // In ems: the narrowest letter's width, and a digit's height.
      Rectangle2D ink =
          place
              .createAffineTransform()
              .createTransformedShape(new Rectangle2D.Double(0.02, 0, 0.15, 0.72))
              .getBounds2D();
      String what = letter.getUnicode() + " at " + ink;
      assertThat(new Rectangle2D.Double(0, 0, box.getWidth() - 3, box.getHeight()).contains(ink))
          .as(what)
          .isTrue();
      assertThat(taken.stream().anyMatch(ink::intersects)).as(what).isFalse();
      taken.add(ink);
    }
  }
}
