package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Note;

class RetouchCommandTest {
  @TempDir Path folder;
  private Path take;
  private Path out;

  @BeforeEach
  void write() throws IOException {
    take =
        Tone.write(
            folder.resolve("take.wav"),
            Tone.inTurn(
                Tone.vibrato(440, 1.5, 5.5, 30),
                Tone.vibrato(523, 1.5, 6.3, 30),
                Tone.vibrato(659, 1.5, 7, 30)));
    out = folder.resolve("new/out.flac");
  }

  private Commands retouch(Object... options) {
    return Commands.run(
        Stream.concat(Stream.of("retouch", take, "--out", out), Stream.of(options)).toArray());
  }

  private List<Boolean> vibratos() throws IOException {
    return new Analyser()
        .analyse(out).parts().get(0).notes().stream().map(Note::hasVibrato).toList();
  }

  @Test
  void aStretchOrTheNotesOfATableAreChangedAlone() throws IOException {
    assertThat(retouch("--extent-scale", 0, "--start", 1.4, "--end", "0:03.1").out())
        .contains("Changed  1 note with vibrato");
    assertThat(vibratos()).containsExactly(true, false, true);
    Path notes = Files.writeString(folder.resolve("notes.csv"), "start_s,end_s\n0,1.5\n3,4.5\n");
    assertThat(retouch("--extent", 0, "--notes", notes, "--force").status()).isZero();
    assertThat(vibratos()).containsExactly(false, true, false);
  }

  @Test
  void onePlayerOfAnEnsembleIsChanged() throws IOException {
    Tone.write(take, Trio.sound());
    Path score = Files.writeString(folder.resolve("trio.xml"), Trio.musicXml());
    Analyser analyser = new Analyser().withScore(score);
    assertThat(retouch("--extent-scale", 0, "--score", score, "--part", 1).status()).isZero();
    Analysis before = analyser.analyse(take);
    Analysis after = analyser.analyse(out);
    assertThat(before.summary(before.parts().subList(0, 1)).notesWithVibrato()).isGreaterThan(9);
    assertThat(after.summary(after.parts().subList(0, 1)).notesWithVibrato()).isLessThan(2);
    assertThat(after.summary(after.parts().subList(1, 3)).medianExtentCents().orElseThrow().value())
        .isCloseTo(
            before.summary(before.parts().subList(1, 3)).medianExtentCents().orElseThrow().value(),
            within(1.0));
    assertThat(retouch("--extent-scale", 0, "--score", score, "--part", 4).err())
        .contains("take.wav: it has no part 4, only 3");
  }

  @Test
  void doubtfulNotesAreLeftAloneAndNamed() throws IOException {
    Commands run = retouch("--extent-scale", 0, "--min-note-length", 2);
    assertThat(run.out())
        .contains("Changed  no note", "doubtful: A4 at 0:00.0, C5 at 0:01.5, E5 at 0:03.0");
    assertThat(run.err()).contains("no note was changed");
    assertThat(vibratos()).containsExactly(true, true, true);
  }

  @Test
  void nothingIsLost() throws IOException {
    byte[] recorded = Files.readAllBytes(take);
    out = Files.createSymbolicLink(folder.resolve("link.wav"), take);
    assertThat(retouch("--rate", 5, "--force").err())
        .contains("the result would replace this input");
    assertThat(take).hasBinaryContent(recorded);
    out = Files.writeString(folder.resolve("mine.wav"), "mine");
    assertThat(retouch("--rate", 5).status()).isEqualTo(1);
    assertThat(out).hasContent("mine");
    assertThat(retouch("--rate", 5, "--force").status()).isZero();
    assertThat(folder.resolve("mine.kept-1.wav")).hasContent("mine");
    out = folder.resolve("a.mp3");
    assertThat(retouch("--rate", 5).err())
        .contains("a.mp3: a retouched sound is written as .wav or .flac");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--force | say what to change",
        "--extent-scale -1 | extent-scale",
        "--extent-scale 0 --rate 5 | --rate cannot apply to notes that are made straight",
        "--vibrato wide | takes own, add or rules",
        "--vibrato own --style a.json | --style cannot apply"
      })
  void whatCannotApplyIsRefused(String options, String cause) {
    Commands run = retouch((Object[]) options.split(" "));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
  }
}
