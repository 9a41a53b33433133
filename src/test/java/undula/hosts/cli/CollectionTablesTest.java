package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;

/** The tables of a collection, after each way of rewriting its results. */
class CollectionTablesTest {
  private static final String RECORDINGS = "undula-recordings.csv";
  private static final String NOTES = "undula-notes.csv";
  // Wider than the vibrato of the takes, so that an analysis with it finds none.
  private static final String NO_VIBRATO = "--min-extent=60";

  @TempDir Path folder;
  private Path music;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    music = folder.resolve("music");
    out = folder.resolve("out");
    for (String name : List.of("=a", "b", "sub/c", "sub/d")) {
      take(name);
    }
  }

  private Path take(String name) throws IOException {
    return Tone.write(music.resolve(name + ".wav"), Tone.vibrato(440, 1.5, 6, 20).samples());
  }

  private static Commands analyse(Path to, Object... words) {
    List<Object> all = new ArrayList<>(List.of("analyse", "--mode=solo", "--out", to));
    all.addAll(List.of(words));
    if (all.stream().noneMatch(word -> word.toString().startsWith("--write"))) {
      all.add("--write=csv");
    }
    return Commands.run(all.toArray());
  }

  /** The name of each recording, with a + if both tables say that it has vibrato. */
  private static List<String> verdicts(Path tables) throws IOException {
    List<Map<String, String>> notes = Csv.rows(tables.resolve(NOTES));
    List<Map<String, String>> recordings = Csv.rows(tables.resolve(RECORDINGS));
    assertThat(notes).hasSameSizeAs(recordings);
    List<String> verdicts = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      boolean hasVibrato = "yes".equals(notes.get(i).get("vibrato"));
      String name = notes.get(i).get("recording");
      assertThat(recordings.get(i))
          .containsEntry("recording", name)
          .containsEntry("notes_with_vibrato", hasVibrato ? "1" : "0");
      verdicts.add(name + (hasVibrato ? "+" : ""));
    }
    return verdicts;
  }

  @Test
  void oneFileAgainChangesItsRowsAndNoOthers() throws IOException {
    analyse(out, music);
    Commands again = analyse(out, music.resolve("=a.wav"), NO_VIBRATO, "--force");
    assertThat(again.err()).isEmpty();
    assertThat(again.out()).contains("Updated  " + out.resolve(RECORDINGS));
    assertThat(verdicts(out)).containsExactly("'=a", "b+", "sub/c+", "sub/d+");
  }

  @Test
  void aListGetsTheTablesOfAFolderAndOneFileGetsNone() throws IOException {
    analyse(out, music.resolve("sub"));
    Path listed = folder.resolve("listed");
    analyse(listed, music.resolve("sub/c.wav"));
    assertThat(listed.resolve(RECORDINGS)).doesNotExist();
    analyse(listed, music.resolve("sub/c.wav"), music.resolve("sub/d.wav"));
    assertThat(listed.resolve(RECORDINGS)).hasSameBinaryContentAs(out.resolve(RECORDINGS));
    assertThat(listed.resolve(NOTES)).hasSameBinaryContentAs(out.resolve(NOTES));
  }

  @Test
  void aListOrAnotherFolderIsAddedToWhatIsThere() throws IOException {
    analyse(out, music);
    analyse(out, take("e"), music.resolve("b.wav"), NO_VIBRATO, "--force");
    analyse(out, take("more/f").resolveSibling("."));
    assertThat(verdicts(out)).containsExactly("'=a+", "b", "sub/c+", "sub/d+", "e", "f+");
  }

  @Test
  void tablesAboveAndBelowFollowTheirResults() throws IOException {
    analyse(out, music);
    take("sub/e");
    analyse(out.resolve("sub"), music.resolve("sub"), NO_VIBRATO, "--force");
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "sub/c", "sub/d", "sub/e");
    assertThat(analyse(out, music, "--force").err()).isEmpty();
    assertThat(verdicts(out.resolve("sub"))).containsExactly("c+", "d+", "e+");
  }

  @Test
  void aTrialInASubfolderIsNoPartOfTheCollection() throws IOException {
    analyse(out, music);
    assertThat(analyse(out.resolve("trial"), music.resolve("b.wav"), take("e")).err()).isEmpty();
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "sub/c+", "sub/d+");
  }

  @Test
  void aRecordingNeverGetsTwoRows() throws IOException {
    analyse(out, music);
    assertThat(analyse(out, music.resolve("sub/c.wav"), NO_VIBRATO).err())
        .contains(RECORDINGS, "are stale for sub/c");
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "sub/c+", "sub/d+");
    assertThat(analyse(out, music.resolve("sub"), NO_VIBRATO).err())
        .contains("now hold sub/c, sub/d under another name");
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "c", "d");
  }

  @Test
  void aRecordingIsKnownFromAnotherWorkingFolder() throws IOException {
    analyse(out, music);
    Path table = out.resolve(RECORDINGS);
    String separator = folder.getFileSystem().getSeparator();
    Files.writeString(table, Files.readString(table).replace(folder + separator, ""));
    assertThat(analyse(out, music.resolve("sub/c.wav")).err()).contains("are stale for sub/c");
    assertThat(verdicts(out)).hasSize(4);
  }

  @Test
  void aRunWithoutCsvWarnsUntilTheTablesAreUpToDate() throws IOException {
    analyse(out, music);
    Path b = music.resolve("b.wav");
    assertThat(analyse(out, b, "--write=json").err()).isEmpty();
    assertThat(analyse(out, b, "--write=json", NO_VIBRATO, "--force").err())
        .containsOnlyOnce("are stale for b:");
    assertThat(analyse(out, music.resolve("=a.wav")).err()).contains("are stale for b:");
    assertThat(analyse(out, b, NO_VIBRATO, "--force").err()).doesNotContain("stale");
    assertThat(verdicts(out)).containsExactly("'=a+", "b", "sub/c+", "sub/d+");
  }

  @Test
  void aRefusalOrAFailureCostsNoRow() throws IOException {
    analyse(out, music);
    take("e");
    Files.writeString(music.resolve("b.wav"), "damaged");
    assertThat(analyse(out, music, NO_VIBRATO).status()).isEqualTo(1);
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "e", "sub/c+", "sub/d+");
    assertThat(Csv.rows(out.resolve(RECORDINGS)))
        .extracting(row -> "".equals(row.get("failure")))
        .containsExactly(true, false, true, true, true);
  }

  @Test
  void aRowGoesOnlyWithItsRecordingAndItsResults() throws IOException {
    analyse(out, music);
    Files.delete(music.resolve("b.wav"));
    assertThat(analyse(out, music).err()).contains("still hold b,");
    assertThat(verdicts(out)).contains("b+");
    Files.delete(out.resolve("b.notes.csv"));
    assertThat(analyse(out, music).err()).isEmpty();
    assertThat(verdicts(out)).containsExactly("'=a+", "sub/c+", "sub/d+");
  }

  @Test
  void tablesAndStampsOfTheFirstReleaseAreCarriedOver() throws IOException {
    analyse(out, music);
    cutAfter(out.resolve(RECORDINGS), "failure");
    cutAfter(out.resolve(NOTES), "score_note");
    for (Path stamp :
        List.of(out.resolve(".undula/=a.stamp"), out.resolve("sub/.undula/c.stamp"))) {
      Files.writeString(
          stamp, Files.readString(stamp).replaceFirst("(figures=([^,\n]*,){8}[^,\n]*).*", "$1"));
    }
    Files.delete(out.resolve("sub/.undula/d.stamp"));
    assertThat(analyse(out, music.resolve("b.wav"), NO_VIBRATO, "--force").err())
        .contains("an earlier release's figures for '=a, sub/c, sub/d")
        .doesNotContain("stale");
    assertThat(verdicts(out)).containsExactly("'=a+", "b", "sub/c+", "sub/d+");
    assertThat(Csv.rows(out.resolve(RECORDINGS)))
        .extracting(row -> "".equals(row.get("soloist")))
        .containsExactly(true, false, true, true);
  }

  private static void cutAfter(Path table, String column) throws IOException {
    List<String> lines = Files.readAllLines(table);
    int kept = List.of(lines.get(0).split(",", -1)).indexOf(column) + 1;
    Files.write(
        table,
        lines.stream()
            .map(line -> String.join(",", List.of(line.split(",", -1)).subList(0, kept)))
            .toList());
  }

  @Test
  void aTableThatTheUserHasChangedIsReplacedOnlyByAForcedRunOfAFolder() throws IOException {
    analyse(out, music);
    Path table = out.resolve(RECORDINGS);
    String edited = Files.readString(table).replace("\n", ",performer\n");
    Files.writeString(table, edited);
    assertThat(analyse(out, music.resolve("b.wav"), NO_VIBRATO, "--force").err())
        .contains("may be stale: " + RECORDINGS + " has other columns");
    assertThat(table).hasContent(edited);
    assertThat(analyse(out, music, "--force").err()).contains("written anew");
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "sub/c+", "sub/d+");
  }

  @Test
  void aLostTableOfNotesIsGatheredAgain() throws IOException {
    analyse(out, music);
    Files.delete(out.resolve(NOTES));
    analyse(out, music.resolve("b.wav"));
    assertThat(verdicts(out)).containsExactly("'=a+", "b+", "sub/c+", "sub/d+");
  }
}
