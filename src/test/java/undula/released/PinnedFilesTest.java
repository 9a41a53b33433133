package undula.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PinnedFilesTest {
  // As sha256sum prints them. A release adds lines, and none is ever changed.
  private static final String CHECKSUMS =
      """
      4144adc46bc783180c9774890289852d9926a7304503a72668e565c0ff80e07c  0.1.0/film-link.json
      de6b0ada2d1d110ac2c59b72bed1dfb971269bdd6461dcc30e2c97dd278dc5ff  0.1.0/film-link.json.motion
      cddd59d8249dbf7dcfdcd712a275ef8d0825ddd240035cf70ca0483e0b71d89e  0.1.0/motion-model.json
      367b2c7885e055dc7229c0407f37ae754e5e049fbd975216bd653b7cfd6ee961  0.1.0/pitch-model.json
      9ddb25572eb1b0aecfc2460d2d5aee5b26191bcb85a82275bafac0eecc7072f9  0.1.0/result.json
      3c527d2952a53f77e6702e51fd1e2ae92464a9d4c879802e9023b604a2fed966  0.1.0/score-link.json
      be855d25fc915be6eb7e2d4aa4b1b36bf0b6fe2fcf0d23793b19661afc136fe6  0.1.0/style.json
      7eecb9b701b3b1a4d8f82779995d94f4f8fde8f967adf23b17c594d343293a8d  0.2.0/api.jar
      b9e82c281521a3592c4b644f8c013805eb91f86e13f5fd92c3af31e66eaf4fad  0.2.0/film-link.json
      cfdfa1f73f50a929c10c488acab1ea298fec3ced7ba32d575a345788c6738692  0.2.0/film-link.json.motion
      128077dfd9bd190de8aae6a2f1efa54373fba855c108366389e46de89fa3a244  0.2.0/interface.tsv
      944da24eec5890eebcbc16f8039b52d1d7be285b1a2ceab7740455224ba74fbb  0.2.0/motion-model.json
      367b2c7885e055dc7229c0407f37ae754e5e049fbd975216bd653b7cfd6ee961  0.2.0/pitch-model.json
      ac3f944123d9b2288ac9c24d65c0c2b43fb6a8b821113c8b640fcdd749e2fb30  0.2.0/result.json
      3c527d2952a53f77e6702e51fd1e2ae92464a9d4c879802e9023b604a2fed966  0.2.0/score-link.json
      be855d25fc915be6eb7e2d4aa4b1b36bf0b6fe2fcf0d23793b19661afc136fe6  0.2.0/style.json
      """;

  @Test
  void noneIsChangedRemovedOrUnlisted() throws IOException, NoSuchAlgorithmException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Fixtures.RELEASES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
        String name = Fixtures.RELEASES.relativize(file).toString();
        found.add(HexFormat.of().formatHex(digest) + "  " + name.replace(File.separatorChar, '/'));
      }
    }
    assertThat(found)
        .as("users rely on what a release offered: restore the file, and change the product")
        .containsExactlyInAnyOrderElementsOf(CHECKSUMS.lines().toList());
  }
}
