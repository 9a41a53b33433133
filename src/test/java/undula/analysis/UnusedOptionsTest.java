package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Puppets;
import undula.Tone;
import undula.Trio;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Verdict;
import undula.signal.Series;

class UnusedOptionsTest {
  @TempDir Path folder;

  private Path silentFilm() throws IOException {
    return new Puppets(5, 30, List.of(Puppets.swing(5.5, 1, 3.5)))
        .write(folder.resolve("silent.mp4"), new float[0]);
  }

  @ParameterizedTest
  @CsvSource({
    "false,threshold,0.3,without the published templates",
    "false,extent-step,20,without the templates driedger-own",
    "false,motion,pca,where no player is watched",
    "false,players,2,where no player is watched",
    "false,evidence,picture,where no player is watched",
    "true,tracker,yin,where each player is measured",
    "true,window,10,where each player is measured",
    "true,mode,solo,where each player is measured"
  })
  void anOptionThatCannotApplyToASoundIsNamed(
      boolean voices, String option, String value, String where) {
    Analyser analyser = voices ? new Analyser().withVoices(1) : new Analyser();
    float[] sound = Tone.vibrato(440, 1, 6, 20).samples();
    assertThat(analyser.with(option, value).analyse(sound, Tone.RATE_HZ).warnings())
        .containsExactly("--" + option + " has no effect " + where);
  }

  @Test
  void aSilentFilmNamesWhatNeedsSound() throws IOException {
    Analysis analysis =
        new Analyser()
            .withGuide(new Curve(Series.constant(400, 440)))
            .with("min-pitch", 200)
            .analyse(silentFilm());
    assertThat(analysis.warnings())
        .containsExactly("--min-pitch, --guide have no effect without sound");
  }

  @Test
  void aSilentFilmReportsTheGivenNotes() throws IOException {
    List<Interval> given =
        List.of(new Interval(1, 2.2), new Interval(2.2, 3.5), new Interval(4, 4.8));
    List<Note> notes = new Analyser().withNotes(given).analyse(silentFilm()).parts().get(0).notes();
    assertThat(notes).extracting(Note::time).isEqualTo(given);
    assertThat(notes)
        .extracting(Note::verdict)
        .containsExactly(Verdict.YES, Verdict.YES, Verdict.CANNOT_TELL);
    assertThat(notes.get(1).figures().orNaN(Figure.RATE_HZ)).isCloseTo(5.5, within(0.2));
    assertThat(notes.get(1).figures().get(Figure.EXTENT_CENTS)).isEmpty();
  }

  @Test
  void aSilentFilmTakesItsPitchFromAGivenTrack() throws IOException {
    double[] hz =
        IntStream.range(0, 500)
            .mapToDouble(
                i -> 440 * Math.pow(2, Puppets.swing(5.5, 1, 3.5).applyAsDouble(i / 100.0) / 120))
            .toArray();
    Part part = new Analyser().withPitch(new Curve(hz)).analyse(silentFilm()).parts().get(0);
    assertThat(part.sight()).isPresent();
    assertThat(part.regions())
        .singleElement()
        .satisfies(
            region -> {
              assertThat(region.pitchHz()).isCloseTo(440, within(1.0));
              assertThat(region.extentCents()).isBetween(15.0, 40.0);
            });
  }

  @Test
  void aScoreLeavesOutTheNotesBeyondTheLimitsOfPitch() throws IOException {
    Analysis analysis =
        new Analyser()
            .withScore(Files.writeString(folder.resolve("trio.xml"), Trio.musicXml()))
            .with("min-pitch", 200)
            .analyse(Trio.sound(), Tone.RATE_HZ);
    assertThat(analysis.parts()).extracting(part -> part.notes().size()).containsExactly(12, 12, 0);
    assertThat(analysis.warnings()).singleElement().asString().startsWith("12 notes lie beyond");
  }
}
