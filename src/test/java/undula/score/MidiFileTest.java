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
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  /** Channel 1 plays key 60, channel 10 key 64 and channel 11 key 67. */
  @ParameterizedTest
  @CsvSource({
    "00f00a4110421240111501 19f7, 67",
    "00f00a41104212401a1502 0ff7 00ba0000, 60",
    "00f00a4110421240101500 1bf7, 60 64 67",
    "00f00a4110421240111501 19f7 00f0057e7f0901f7, 60 67",
    "00f00a4110421240007f00 41f7 00b0007f, 60 67",
    "00f00843104c080a0701f7, 60",
    "00f00843104c00007e00f7 00b0007f 00ba007e 00b90000, 64",
    "00b0007f 00b90000, 67",
    "00b0007f 00b00000, 60 67"
  })
  void gsAndXgMoveTheDrums(String setUp, String keys) throws IOException {
    Score score = read(file(setUp, "00903c50 00994050 009a4350 10b00700"));
    assertThat(Scores.keys(score)).map(String::valueOf).containsExactly(keys.split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "00e00060, 61",
    "00e00050, 60.5",
    "00e00044, 60",
    "00b06500 00b06400 00b0060c 00e00020, 54",
    "00b06500 00b06400 00b00601 00b02632 00e00000, 58.5",
    "00b06500 00b06401 00b00640 00e00060, 61",
    "00b06500 00b06400 00b06301 00b06208 00b00640 00e00060, 61",
    "00e00060 00b07900, 60",
    "00e10060, 60"
  })
  void aBendCountsWithItsRange(String setUp, double midi) throws IOException {
    assertThat(read(file(setUp + ONE_NOTE)).notes()).map(ScoreNote::midi).containsExactly(midi);
  }

  @Test
  void aBendLeavesAnotherPlayerOnTheChannelAlone() throws IOException {
    assertThat(Scores.keys(read(file("00e00060" + ONE_NOTE, ONE_NOTE)))).containsExactly(61, 60);
    assertThat(Scores.keys(read(file("00e00060", ONE_NOTE)))).containsExactly(61);
  }

  /** Key 60 under a bend in semitones by time, with a tick every 5 ms. */
  private Score bent(double lengthS, DoubleUnaryOperator semitones) throws IOException {
    StringBuilder track = new StringBuilder("00b06500 00b06400 00b0060c 00903c50");
    for (int tick = 0; tick < Math.round(200 * lengthS); tick++) {
      long value = Math.round(8192 * (1 + semitones.applyAsDouble(tick / 200.0) / 12));
      track.append("00e0%02x%02x 01b00750".formatted(value % 128, value / 128));
    }
    return read(chunk("MThd", "0000 0001 0064") + chunk("MTrk", track + END));
  }

  private static double wave(double rateHz, double timeS) {
    return Math.sin(2 * Math.PI * rateHz * timeS);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.5, 2})
  void aVibratoAScoopOrAFallIsPartOfItsNote(double lengthS) throws IOException {
    for (DoubleUnaryOperator bend :
        List.<DoubleUnaryOperator>of(
            t -> 0.3 * wave(6, t),
            t -> 1.5 * wave(4, t),
            t -> 1 + wave(5, t - 0.05),
            t -> Math.min(0, -2 + 6 * t / lengthS),
            t -> -3 * Math.exp(-8 * t / lengthS) + 0.4 * wave(6, t),
            t -> Math.min(0, 7 - 10 * t / lengthS))) {
      assertThat(bent(lengthS, bend).notes()).map(ScoreNote::midi).containsExactly(60.0);
    }
  }

  @Test
  void aBendThatIsHeldIsANote() throws IOException {
    Score score = bent(3, t -> t < 1 || t >= 2 ? 0 : 2 + 0.4 * wave(5, t));
    assertThat(spans(score)).containsExactly("60 0.00-1.00", "62 1.00-2.00", "60 2.00-3.00");
    assertThat(score.notes()).map(ScoreNote::beat).containsExactly(1.0, 3.0, 1.0);
    assertThat(Scores.keys(bent(1, t -> Math.min(2, 20 * t)))).containsExactly(62);
    assertThat(Scores.keys(bent(5, t -> Math.max(0, Math.min(3, t - 1))))).containsExactly(60, 63);
  }

  /** A chord of one second, with each key on the channel of its index. */
  private static String chord(int program, int... keys) {
    StringBuilder on = new StringBuilder();
    StringBuilder off = new StringBuilder("10b00750");
    for (int channel = 0; channel < keys.length; channel++) {
      on.append("00c%1$x%2$02x 009%1$x%3$02x50".formatted(channel, program, keys[channel]));
      off.append("008%x%02x00".formatted(channel, keys[channel]));
    }
    return on + "" + off;
  }

  @Test
  void aGuitarsStringsAreOnePart() throws IOException {
    String inTurn = "00c01b 00c11b 00904350 10804300 00913e50 10813e00";
    for (String track :
        List.of(inTurn, chord(25, 67, 59, 55, 50, 47, 43), chord(25, 45, 52, 57, 61, 64))) {
      assertThat(read(file(track)).partNames()).hasSize(1);
    }
  }

  @Test
  void anEnsembleOfGuitarsOrViolinsIsNot() throws IOException {
    assertThat(read(file(chord(24, 67, 64))).partNames()).hasSize(2);
    assertThat(read(file(chord(24, 79, 72, 57, 48) + chord(24, 77, 74, 55, 47))).partNames())
        .hasSize(4);
    assertThat(read(file(chord(40, 67, 62, 59, 55))).partNames()).hasSize(4);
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
