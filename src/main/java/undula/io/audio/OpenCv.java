package undula.io.audio;

import java.nio.file.Path;
import org.bytedeco.javacpp.Loader;
import undula.io.files.BadFile;

/** Loads OpenCV, which only training and the published tracker need. */
public final class OpenCv {
  private OpenCv() {}

  public static void load(Path film, Class<?> module) throws BadFile {
    try {
      Loader.load(module);
    } catch (LinkageError e) {
      throw new BadFile(
          film,
          "OpenCV could not be loaded; on Linux, install GTK 2 (libgtk2.0-0 on Debian and Ubuntu)");
    }
  }
}
