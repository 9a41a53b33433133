package undula.present.plot;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.io.IOUtils;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;

/** The fonts that one PDF embeds: the print font, and the system's for letters that it lacks. */
final class PdfFonts implements AutoCloseable {
  private record Embedded(TrueTypeFont file, PDFont font) {}

  private final PDDocument document;
  private final List<Embedded> embedded = new ArrayList<>();
  // A font is read again when the document is saved.
  private final List<Closeable> open = new ArrayList<>();
  private final Set<Integer> lacking = new HashSet<>();

  PdfFonts(PDDocument document) throws IOException {
    this.document = document;
    TrueTypeFont file = parsePrint();
    open.add(file);
    embed(file);
  }

  static TrueTypeFont parsePrint() throws IOException {
    try (InputStream in = Fonts.openPrint()) {
      return new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
  }

  PDFont usual() {
    return embedded.get(0).font();
  }

  /** Empty if no TrueType font that may be embedded has the letter. */
  Optional<PDFont> of(int letter) throws IOException {
    for (Embedded each : embedded) {
      if (has(each.file(), letter)) {
        return Optional.of(each.font());
      }
    }
    if (!lacking.contains(letter)) {
      for (File file : systemFiles()) {
        if (embedFrom(file, letter)) {
          return of(letter);
        }
      }
      lacking.add(letter);
    }
    return Optional.empty();
  }

  /** In a fixed order, with upright faces of normal weight first. */
  private static List<File> systemFiles() {
    return new FontFileFinder()
        .find().stream()
            .map(File::new)
            .filter(file -> file.getName().matches("(?i).*\\.tt[fc]"))
            .sorted(
                Comparator.comparing(
                        (File file) ->
                            file.getName().matches("(?i).*(bold|bd|italic|oblique|light|mono).*"))
                    .thenComparing(File::getPath))
            .toList();
  }

  private boolean embedFrom(File file, int letter) {
    try {
      List<TrueTypeFont> faces = new ArrayList<>();
      Closeable source;
      if (file.getName().matches("(?i).*ttc")) {
        TrueTypeCollection collection = new TrueTypeCollection(file);
        open.add(collection);
        collection.processAllFonts(faces::add);
        source = collection;
      } else {
        faces.add(new TTFParser().parse(new RandomAccessReadBufferedFile(file)));
        source = faces.get(0);
        open.add(source);
      }
      for (TrueTypeFont face : faces) {
        if (face.getTableMap().containsKey("glyf") && has(face, letter)) {
          embed(face);
          return true;
        }
      }
      open.remove(source);
      source.close();
      return false;
    } catch (IOException | RuntimeException e) {
      // It is damaged, or its licence forbids embedding. Another font may do.
      return false;
    }
  }

  private void embed(TrueTypeFont file) throws IOException {
    // A ligature would stand in the PDF for a character that the name does not have.
    file.setEnableGsub(false);
    embedded.add(new Embedded(file, PDType0Font.load(document, file, true)));
  }

  private static boolean has(TrueTypeFont file, int letter) throws IOException {
    return file.getUnicodeCmapLookup().getGlyphId(letter) > 0;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open.toArray(Closeable[]::new));
  }
}
