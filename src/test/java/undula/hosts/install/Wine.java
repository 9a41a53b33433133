package undula.hosts.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import undula.Programs;

/** A new Windows, as Wine gives it, whose code page is the Western one. */
record Wine(Path prefix) implements AutoCloseable {
  static Wine boot(Path prefix) throws Exception {
    Programs.need("wine");
    Wine wine = new Wine(Files.createDirectories(prefix));
    // Otherwise Wine would start and stop around each program.
    assertThat(Programs.run(wine.variables(), "wineserver", "--persistent=120").status()).isZero();
    assertThat(wine.run("wineboot", "--init").status()).isZero();
    // ONNX Runtime lists the graphics adapters, which every Windows can, and Wine without a display
    // only so.
    assertThat(
            wine.run(
                    "reg",
                    "add",
                    "HKCU\\Software\\Wine\\Direct3D",
                    "/v",
                    "renderer",
                    "/d",
                    "no3d",
                    "/f")
                .status())
        .isZero();
    return wine;
  }

  Map<String, String> variables() {
    return Map.of(
        "WINEPREFIX",
        prefix.toString(),
        "WINEDEBUG",
        "-all",
        "WINEDLLOVERRIDES",
        // Wine has a Visual C++ runtime of its own, which would hide a gap in the archive's.
        "mscoree,mshtml,winemenubuilder.exe=;vcruntime140,vcruntime140_1,msvcp140,msvcp140_1,msvcp140_2,concrt140,vcomp140=n",
        "LC_ALL",
        "C.UTF-8",
        "JAVA_HOME",
        "",
        "DISPLAY",
        "");
  }

  Path driveC() {
    return prefix.resolve("drive_c");
  }

  /** A path on drive C as Windows writes it, and any other word as it is. */
  String word(Object word) {
    return word instanceof Path path && path.startsWith(driveC())
        ? "C:\\" + driveC().relativize(path).toString().replace('/', '\\')
        : word.toString();
  }

  List<String> command(Object... words) {
    return Stream.concat(Stream.of("wine"), Stream.of(words).map(this::word)).toList();
  }

  Programs run(Object... words) throws Exception {
    return Programs.run(variables(), command(words).toArray());
  }

  @Override
  public void close() throws Exception {
    Programs.run(variables(), "wineserver", "--kill");
    Programs.run(variables(), "wineserver", "--wait");
  }
}
