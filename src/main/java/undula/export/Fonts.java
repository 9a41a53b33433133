package undula.export;

import java.io.IOException;

/** Java finds out only when it draws text that a machine has no fonts. */
public final class Fonts {
  private Fonts() {}

  /** Work that draws text. */
  public interface Drawing {
    void run() throws IOException;
  }

  /** Draws, or says what to install. */
  public static void drawing(Drawing work) throws IOException {
    try {
      work.run();
    } catch (LinkageError | InternalError e) {
      throw new IOException(
          "pictures need fonts; install fontconfig and a font, or write only csv and json", e);
    }
  }
}
