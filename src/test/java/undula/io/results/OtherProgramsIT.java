package undula.io.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.ExampleTest;
import undula.Programs;
import undula.Scenes;
import undula.SonicVisualiser;
import undula.io.tables.NoteFile;
import undula.music.GivenNote;
import undula.music.Interval;
import undula.present.plot.FigureFormat;
import undula.present.plot.FigureStyle;
import undula.present.plot.Plot;
import undula.present.plot.Sheet;

/** What is written for Sonic Visualiser, Praat and PDF readers, opened in them. */
class OtherProgramsIT {
  @TempDir Path folder;

  @Test
  void sonicVisualiserOpensTheSessionWithThePitchInItsSecondPane() throws Exception {
    Path take = Files.copy(ExampleTest.EXAMPLE, folder.resolve("a & <b>.wav"));
    Programs.undula(Map.of(), "analyse", take, "--out", folder, "--write", "sv,csv");
    List<Float> shown =
        column(
            SonicVisualiser.exportedLayer(
                folder, Map.of(), folder.resolve("a & <b>.sv"), "/setcurrent 2 2"),
            1);
    assertThat(shown)
        .hasSizeGreaterThan(600)
        .isEqualTo(column(folder.resolve("a & <b>.curves.csv"), 2));
  }

  @Test
  void whatSonicVisualiserSavesAfterAnEditIsReadBack() throws Exception {
    Programs.undula(Map.of(), "analyse", ExampleTest.EXAMPLE, "--out", folder, "--write", "sv,csv");
    List<GivenNote> found = NoteFile.read(folder.resolve("phrase.notes.csv")).notes();
    double secondS = found.get(1).time().startS();
    Path session = Files.move(folder.resolve("phrase.sv"), folder.resolve("edited.sv"));
    String notesLayer = "/setcurrent 2 4\n";
    // A selection snaps outwards to the starts of notes.
    SonicVisualiser.edit(
        folder,
        session,
        notesLayer + "/select %s %s".formatted(secondS + 0.05, secondS + 0.1),
        "Delete Escape");
    SonicVisualiser.run(
        folder,
        Map.of(),
        session,
        notesLayer
            + "/exportlayer \"%1$s/layer.svl\"\n/exportlayer \"%1$s/layer.csv\"".formatted(folder));
    List<GivenNote> kept = new ArrayList<>(found);
    kept.remove(1);
    for (String name : List.of("edited.sv", "layer.svl", "layer.csv")) {
      NoteFile saved = NoteFile.read(folder.resolve(name));
      assertThat(saved.notes()).as(name).map(note -> note.withPart(1)).isEqualTo(kept);
      assertThat(saved.warnings()).isEmpty();
    }
    Path again = folder.resolve("again");
    Programs.undula(
        Map.of(),
        "analyse",
        ExampleTest.EXAMPLE,
        "--notes",
        session,
        "--out",
        again,
        "--write",
        "csv");
    List<String> rows = new ArrayList<>(Files.readAllLines(folder.resolve("phrase.notes.csv")));
    rows.remove(2);
    assertThat(Files.readAllLines(again.resolve("phrase.notes.csv"))).isEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"مقام بياتي", "ניגון", "राग यमन", "take \u0378"})
  void popplerReadsANameThatIsDrawnAsOutlines(String name) throws Exception {
    Path pdf = folder.resolve("plot.pdf");
    try (OutputStream out = Files.newOutputStream(pdf)) {
      FigureStyle style = new FigureStyle(OptionalDouble.empty(), false);
      Sheet sheet = new Sheet(FigureFormat.PDF, style, warning -> {});
      Plot.write(Scenes.plain("any", Scenes.SOLOIST), name, sheet, out);
    }
    assertThat(Programs.run(Map.of(), Programs.need("pdftotext"), pdf, "-").out())
        .contains(name)
        .doesNotContain("?");
  }

  private static List<Interval> times(Path file) throws IOException {
    return NoteFile.read(file).notes().stream().map(GivenNote::time).toList();
  }

  private static List<Float> column(Path table, int column) throws IOException {
    return Files.readAllLines(table).stream()
        .map(line -> line.split(",", -1)[column])
        .filter(cell -> cell.matches("[\\d.]+"))
        .map(Float::valueOf)
        .toList();
  }

  @Test
  void praatReadsTheTextGridAndWeReadWhatItSaves() throws Exception {
    Programs.undula(
        Map.of(),
        "analyse",
        ExampleTest.EXAMPLE,
        "--out",
        folder,
        "--write",
        "textgrid,labels,csv");
    Path script =
        Files.writeString(
            folder.resolve("again.praat"),
            """
            Read from file: "phrase.TextGrid"
            Save as text file: "long.TextGrid"
            Save as short text file: "short.TextGrid"
            """);
    assertThat(Programs.run(Map.of(), Programs.need("praat"), "--run", script).err()).isEmpty();
    List<Interval> notes = times(folder.resolve("phrase.notes.csv"));
    assertThat(notes).hasSize(7);
    for (String name : List.of("long.TextGrid", "short.TextGrid", "phrase.notes.txt")) {
      assertThat(times(folder.resolve(name))).as(name).isEqualTo(notes);
    }
  }
}
