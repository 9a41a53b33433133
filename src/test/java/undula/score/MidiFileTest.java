package undula.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static undula.score.Scores.spans;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are written in hexadecimal. Each event starts with its delay, and 0x10 is a second. */
class MidiFileTest {
  private static final String END = "00ff2f00";
  private static final String ONE_NOTE = "00903c50 10803c00";

  @TempDir Path folder;

  private static String hex(String text) {
    return HexFormat.of().formatHex(text.getBytes(StandardCharsets.US_ASCII));
  }

  private static String chunk(String type, String content) {
    return hex(type) + "%08x".formatted(content.replace(" ", "").length() / 2) + content;
  }

  private static String file(String... tracks) {
    return chunk("MThd", "0001 %04x 0008".formatted(tracks.length))
        + Arrays.stream(tracks).map(it -> chunk("MTrk", it + END)).collect(Collectors.joining());
  }

  private Score read(String hex) throws IOException {
    return ScoreFile.read(
        Files.write(folder.resolve("a.mid"), HexFormat.of().parseHex(hex.replace(" ", ""))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"78", "7b", "7c", "7f"})
  void allNotesOffAndItsKinEndTheNotesOfTheirChannel(String controller) throws IOException {
    assertThat(spans(read(file("00903c50 00914050 10b0" + controller + "00 10814000"))))
        .containsExactly("60 0.00-1.00", "64 0.00-2.00");
  }

  @Test
  void allNotesOffReachesOtherTracksOnlyFromATrackOfControllersOnTheirPort() throws IOException {
    String held = "00903c50 30803c00";
    assertThat(spans(read(file(held, "00b07b00 10b07b00")))).containsExactly("60 0.00-1.00");
    assertThat(spans(read(file(held, "00ff210101 10b07b00")))).containsExactly("60 0.00-3.00");
    assertThat(spans(read(file(held, "00904050 10b07b00"))))
        .containsExactly("60 0.00-3.00", "64 0.00-1.00");
  }

  @ParameterizedTest
  @ValueSource(strings = {"10803c00", "00803c00 10803c00", "01803c00 0f803c00"})
  void aRepeatedNoteOnEndsTheNoteWhereverItsNoteOffIs(String offs) throws IOException {
    assertThat(spans(read(file("00903c50 10903c50" + offs + "10903c50 10803c00 10904000"))))
        .containsExactly("60 0.00-1.00", "60 1.00-2.00", "60 3.00-4.00");
  }

  @Test
  void aNoteThatNothingEndsLastsToTheEndOfItsTrack() throws IOException {
    assertThat(spans(read(file("00903c50 20b00700")))).containsExactly("60 0.00-2.00");
  }

  @Test
  void runningStatusSystemExclusiveUnknownChunksAndAWrapperAreRead() throws IOException {
    String track = "00f0057e7f0901f7 00903c50 103c00 00ff010141 004050 104000" + END;
    String midi =
        chunk("MThd", "0000 0001 0008 0000") + chunk("XFIH", "010203") + chunk("MTrk", track);
    String riff = hex("RIFF") + "00000000" + hex("RMIDdata") + "00000000";
    assertThat(spans(read(riff + midi + hex("LIST"))))
        .containsExactly("60 0.00-1.00", "64 1.00-2.00");
  }

  @Test
  void smpteTimeIgnoresTheTempo() throws IOException {
    String track = "00ff51030f4240 00903c50 64803c00" + END;
    assertThat(spans(read(chunk("MThd", "0000 0001 e704") + chunk("MTrk", track))))
        .containsExactly("60 0.00-1.00");
  }

  @Test
  void typeTwoIsRefusedByName() {
    assertThatThrownBy(() -> read(chunk("MThd", "0002 0001 0008") + chunk("MTrk", ONE_NOTE + END)))
        .hasMessageContaining("type 2");
  }

  @Test
  void aBankMovesTheDrums() throws IOException {
    assertThat(spans(read(file("00b00078 00b90079 00903c50 00994050 10803c00 00894000"))))
        .containsExactly("64 0.00-1.00");
  }

  @Test
  void theInstrumentComesFromANameOrFromTheProgramInAnyTrack() throws IOException {
    Score score =
        read(
            file(
                "00c006",
                ONE_NOTE,
                "00c028" + ONE_NOTE,
                "00ff0404" + hex("Harp") + "00913c50 10813c00",
                "00923c50 10823c00"));
    assertThat(score.partNames()).containsExactly("", "", "Harp", "");
    assertThat(score.fixedPitchParts()).containsExactlyInAnyOrder(0, 2);
  }

  @Test
  void theTitleOfAPieceForOnePlayerMayNameTheInstrument() throws IOException {
    Score score = read(file("00ff0305" + hex("Piano") + ONE_NOTE));
    assertThat(score.partNames()).containsExactly("");
    assertThat(score.hasFixedPitch(0)).isTrue();
  }
}
