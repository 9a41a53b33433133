package undula.hosts.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DoctorTest {
  /** A script stands in for the xattr of macOS, which ends with 0 if a file has the attribute. */
  private static Finding quarantine(Path folder, int status) throws IOException {
    Files.writeString(folder.resolve("undula.dylib"), "no library");
    Path xattr = Files.writeString(folder.resolve("xattr"), "#!/bin/sh\nexit " + status + "\n");
    assertThat(xattr.toFile().setExecutable(true)).isTrue();
    Machine mac =
        new Machine(Machine.Kind.MACOS, Map.of("VAMP_PATH", "" + folder, "PATH", "" + folder));
    return Doctor.examine(mac).stream()
        .filter(finding -> finding.subject().equals("Quarantine"))
        .findFirst()
        .orElseThrow();
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void namesTheQuarantineFlagAndHowToClearIt(@TempDir Path folder) throws IOException {
    Finding marked = quarantine(folder, 0);

    assertThat(marked.grade()).isEqualTo(Finding.Grade.PROBLEM);
    assertThat(marked.remedy())
        .contains("xattr -dr com.apple.quarantine '" + folder.toRealPath() + "/undula.dylib'");
    assertThat(quarantine(folder, 1).grade()).isEqualTo(Finding.Grade.OK);
  }

  @Test
  void namesTheGlibcThatALibraryNeeds() {
    Throwable loader = new UnsatisfiedLinkError("/lib/libm.so.6: version `GLIBC_2.35' not found");

    assertThat(SystemLibraries.glibcRemedy(new ExceptionInInitializerError(loader)))
        .hasValueSatisfying(remedy -> assertThat(remedy).contains("glibc 2.35 or later"));
    assertThat(SystemLibraries.glibcRemedy(new UnsatisfiedLinkError("no libgtk"))).isEmpty();
  }
}
