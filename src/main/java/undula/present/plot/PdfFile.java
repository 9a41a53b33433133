package undula.present.plot;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** A figure as a PDF of one page of its size, through PDFBox. */
final class PdfFile {
  private PdfFile() {}

  static void write(Rectangle2D size, String title, Consumer<Graphics2D> figure, OutputStream out)
      throws IOException {
    float scale = (float) Sheet.PT_PER_PX;
    float widthPx = (float) size.getWidth();
    float heightPx = (float) size.getHeight();
    try (PDDocument document = new PDDocument();
        PdfFonts fonts = new PdfFonts(document)) {
      PdfBoxGraphics2D pen = new PdfBoxGraphics2D(document, widthPx, heightPx);
      pen.setFontTextDrawer(new PdfText(fonts));
      figure.accept(pen);
      pen.dispose();
      PDPage page = new PDPage(new PDRectangle(scale * widthPx, scale * heightPx));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(scale, scale));
        content.drawForm(pen.getXFormObject());
      }
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setCreator("Undula");
      // The default is the time.
      document.setDocumentId(0L);
      // Object streams need PDF 1.5, which some publishers' tools do not read.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }
}
