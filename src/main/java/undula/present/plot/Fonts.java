package undula.present.plot;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import undula.signal.Scratch;

/** The font for print, and what to say on a machine without fonts. */
public final class Fonts {
  // Liberation Sans has Arial's widths, and Latin, Greek and Cyrillic letters.
  private static final String PRINT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final int FONT_BYTES = 1 << 19;
  private static @Nullable Font print;

  private Fonts() {}

  static InputStream openPrint() {
    return Objects.requireNonNull(Fonts.class.getResourceAsStream(PRINT), PRINT);
  }

  static synchronized Font print() {
    if (print == null) {
      try (InputStream in = openPrint()) {
        print = Font.createFont(Font.TRUETYPE_FONT, in);
      } catch (FontFormatException e) {
        throw new IllegalStateException("the font for print is damaged", e);
      } catch (IOException e) {
        // Java copies the font to a temporary file, and reports missing font libraries the same
        // way.
        try (Scratch probe = new Scratch()) {
          probe.write(0, Scratch.buffer(FONT_BYTES));
        }
        throw new InternalError(e);
      }
    }
    return print;
  }

  /** Work that draws text. */
  public interface Drawing {
    void run() throws IOException;
  }

  /** Draws, or says what to install. Java finds out only when it draws text. */
  public static void drawing(Drawing work) throws IOException {
    try {
      work.run();
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "pictures need fonts; install fontconfig and a font, or write only csv and json", e);
    }
  }
}
