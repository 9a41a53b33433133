package undula.export;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The font for print, and what to say on a machine without fonts. */
public final class Fonts {
  // Liberation Sans has Arial's widths, and Latin, Greek and Cyrillic letters.
  private static final String PRINT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static @Nullable Font print;

  private Fonts() {}

  static InputStream openPrint() {
    return Objects.requireNonNull(Fonts.class.getResourceAsStream(PRINT), PRINT);
  }

  static synchronized Font print() {
    if (print == null) {
      try (InputStream in = openPrint()) {
        print = Font.createFont(Font.TRUETYPE_FONT, in);
      } catch (IOException | FontFormatException e) {
        throw new UncheckedIOException(new IOException(e));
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
    } catch (UncheckedIOException | LinkageError | InternalError e) {
      throw new IOException(
          "pictures need fonts; install fontconfig and a font, or write only csv and json", e);
    }
  }
}
