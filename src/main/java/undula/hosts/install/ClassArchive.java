package undula.hosts.install;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import undula.io.files.Drafts;

/**
 * Java's class data sharing (CDS) archive of the classes that a run needs, which saves reading and
 * verifying them at each start. It fits only one Java and one jar in one place, so it is made where
 * Undula is used.
 */
public record ClassArchive(Path jar, Path javaHome) {
  static final String CLASS_LIST = "undula.classlist";
  static final String ARCHIVE = "undula.jsa";
  static final String STAMP = "undula.jsa.made";
  private static final int PATIENCE_S = 120;

  /** Makes the archive of this command, unless it is up to date. */
  public static void updateOwn() {
    new ClassArchive(
            Path.of(System.getProperty("java.class.path")).toAbsolutePath(),
            Path.of(System.getProperty("java.home")))
        .update();
  }

  /** Without an archive Undula only starts more slowly, so a failure is not reported. */
  void update() {
    Path stamp = jar.resolveSibling(STAMP);
    try {
      String wanted =
          String.join(
              "\n",
              jar.toString(),
              Files.getLastModifiedTime(jar).toString(),
              javaHome.toString(),
              System.getProperty("java.vm.version"));
      if (!Files.exists(jar.resolveSibling(CLASS_LIST))
          || (Files.exists(stamp) && Files.readString(stamp).equals(wanted))) {
        return;
      }
      Files.deleteIfExists(jar.resolveSibling(ARCHIVE));
      // The stamp is written first, so a Java that cannot make an archive is asked only once.
      Drafts.write(stamp, out -> out.write(wanted.getBytes(StandardCharsets.UTF_8)));
      dump();
    } catch (IOException e) {
      // The folder is not the user's own, or another run holds the file.
    }
  }

  private void dump() throws IOException {
    try (Drafts drafts = new Drafts()) {
      Path draft = drafts.reserve(jar.resolveSibling(ARCHIVE));
      List<String> command =
          List.of(
              javaHome.resolve("bin/java").toString(),
              "-Xshare:dump",
              "-XX:+UseSerialGC",
              "-XX:-UsePerfData",
              "-XX:ExtraSharedClassListFile=" + jar.resolveSibling(CLASS_LIST),
              "-XX:SharedArchiveFile=" + draft,
              "-cp",
              jar.toString());
      if (ChildProcess.status(command, PATIENCE_S).orElse(1) == 0) {
        // Windows will not delete a file that Java has made read-only.
        draft.toFile().setWritable(true);
        drafts.commit();
      }
    }
  }
}
