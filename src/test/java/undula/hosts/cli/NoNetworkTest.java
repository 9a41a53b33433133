package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoNetworkTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "list.m3u8, #EXTM3U|#EXT-X-TARGETDURATION:9|#EXT-X-MEDIA-SEQUENCE:0|#EXTINF:9|URL.ts|#EXT-X-ENDLIST",
    "take.mp3, #EXTM3U|#EXT-X-TARGETDURATION:9|#EXT-X-MEDIA-SEQUENCE:0|#EXTINF:9|URL.ts|#EXT-X-ENDLIST",
    "take.wav, ffconcat version 1.0|file URL.wav"
  })
  void aFileThatNamesAnAddressIsRefusedWithoutAConnection(String name, String text)
      throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String url = "http://127.0.0.1:" + server.getLocalPort() + "/a";
      Path file =
          Files.writeString(folder.resolve(name), text.replace('|', '\n').replace("URL", url));
      // A connection would wait for an answer.
      assertThat(
              CompletableFuture.supplyAsync(
                  () -> Commands.run("analyse", file, "--out", folder.resolve("out")).status()))
          .succeedsWithin(Duration.ofMinutes(1))
          .isEqualTo(1);
      server.setSoTimeout(20);
      assertThatThrownBy(server::accept).isInstanceOf(SocketTimeoutException.class);
    }
  }
}
