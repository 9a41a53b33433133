package undula.hosts.install;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.opencv.global.opencv_video;
import undula.present.plot.Panels;

/** Tries the parts of the command that need something from the system. */
public final class SystemLibraries {
  private static final Pattern MISSING = Pattern.compile("([\\w.+-]+): cannot open shared object");

  private static final Pattern GLIBC = Pattern.compile("version .GLIBC_([\\d.]+). not found");

  private SystemLibraries() {}

  public static List<Finding> examine() {
    return List.of(
        tried(
            "Decoding",
            () -> Loader.load(avformat.class),
            Finding.Grade.PROBLEM,
            "no recording can be read",
            "use the archive for this system, and make sure that your home folder is writable"),
        tried(
            "Plots",
            SystemLibraries::drawText,
            Finding.Grade.PROBLEM,
            "no png can be drawn",
            "on Debian and Ubuntu, install fontconfig fonts-dejavu-core libharfbuzz0b liblcms2-2"),
        tried(
            "OpenCV",
            () -> Loader.load(opencv_video.class),
            Finding.Grade.NOTE,
            "only train and --motion svm or pca need it",
            "on Debian and Ubuntu, install libgtk2.0-0"));
  }

  private static void drawText() {
    Graphics2D pen = new BufferedImage(20, 20, BufferedImage.TYPE_INT_RGB).createGraphics();
    pen.setFont(Panels.TEXT);
    pen.drawString("Hz", 0, 15);
    pen.dispose();
  }

  private static Finding tried(
      String subject, Runnable trial, Finding.Grade grade, String effect, String remedy) {
    try {
      trial.run();
      return new Finding(Finding.Grade.OK, subject, "works", "");
    } catch (LinkageError | InternalError | RuntimeException e) {
      return new Finding(grade, subject, cause(e) + "; " + effect, glibcRemedy(e).orElse(remedy));
    }
  }

  /** Present if a library was built for a newer Linux than this one. */
  static Optional<String> glibcRemedy(Throwable fault) {
    Matcher version = GLIBC.matcher(String.valueOf(fault.getMessage()));
    if (version.find()) {
      return Optional.of(
          "use a Linux with glibc " + version.group(1) + " or later; ldd --version shows yours");
    }
    return Optional.ofNullable(fault.getCause()).flatMap(SystemLibraries::glibcRemedy);
  }

  private static String cause(Throwable fault) {
    Matcher library = MISSING.matcher(String.valueOf(fault.getMessage()));
    if (library.find()) {
      return library.group(1) + " is missing";
    }
    return fault.getCause() == null ? String.valueOf(fault.getMessage()) : cause(fault.getCause());
  }
}
