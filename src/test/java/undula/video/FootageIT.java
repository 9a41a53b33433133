package undula.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import undula.Programs;
import undula.Puppets;
import undula.Tone;
import undula.analysis.Analyser;
import undula.io.audio.VideoReader;
import undula.music.Analysis;
import undula.music.Box;
import undula.music.Note;
import undula.present.plot.DrawnFilm;

/** Films as musicians have them: grey, dim, flickering, or with pixels that are not square. */
class FootageIT {
  private static final DoubleUnaryOperator VIBRATO = Puppets.swing(5.5, 1, 3.5);

  @TempDir Path folder;

  private Path film(double seconds, DoubleUnaryOperator handPx, float[] sound, String filters)
      throws Exception {
    Path plain =
        new Puppets(seconds, 30, List.of(handPx)).write(folder.resolve("plain.mp4"), sound);
    Path copy = folder.resolve("copy.mp4");
    Programs ffmpeg =
        Programs.run(
            Map.of(),
            Programs.need("ffmpeg"),
            "-v",
            "error",
            "-i",
            plain,
            "-vf",
            filters + ",format=yuv420p",
            "-preset",
            "veryfast",
            copy);
    assertThat(ffmpeg.status()).isZero();
    return copy;
  }

  private static void assertHandAt(Analysis analysis, double timeS, double offPx) {
    Box hand = analysis.parts().get(0).sight().orElseThrow().handAt(timeS);
    double swayPx = Puppets.swayPx(timeS);
    assertThat(hand.x() + hand.width() / 2)
        .isCloseTo(Puppets.HAND_X + swayPx + offPx, within(14.0));
    assertThat(hand.y() + hand.height() / 2).isCloseTo(Puppets.HAND_Y, within(14.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format=gray",
        "format=gray,negate",
        "format=gray,lut=y=16+0.35*val",
        "format=gray,format=yuv420p,eq=brightness=0.08*(random(0)-0.5):eval=frame,noise=c0s=12:c0f=t"
      })
  void theHandIsFoundWithoutItsColour(String filters) throws Exception {
    Analysis analysis = new Analyser().analyse(film(5, VIBRATO, new float[0], filters));
    assertThat(Tone.regions(analysis))
        .singleElement()
        .satisfies(region -> assertThat(region.rateHz()).isCloseTo(5.5, within(0.15)));
    assertHandAt(analysis, 2.5, 0);
    assertHandAt(analysis, 4.5, 0);
  }

  @Test
  void theBoxFollowsAShiftWithoutVibrato() throws Exception {
    DoubleUnaryOperator shiftPx = t -> 45 * Math.max(0, Math.min(1, t - 4));
    Path film =
        film(
            7,
            t -> VIBRATO.applyAsDouble(t) + shiftPx.applyAsDouble(t),
            new float[0],
            "format=gray");
    Analysis analysis = new Analyser().analyse(film);
    assertHandAt(analysis, 3, 0);
    assertHandAt(analysis, 6, 45);
  }

  @ParameterizedTest
  @CsvSource({"3/2, 480, 240", "4/5, 320, 300"})
  void theDrawnFilmHasSquarePixelsAndTheShapeOfTheOriginal(String aspect, int width, int height)
      throws Exception {
    Path film = film(2, VIBRATO, Tone.vibrato(440, 2, 5.5, 20).samples(), "setsar=" + aspect);
    Analysis analysis = new Analyser().analyse(film);
    assertThat(analysis.parts().get(0).notes()).extracting(Note::name).containsExactly("A4");
    Path drawn = folder.resolve("drawn.mp4");
    DrawnFilm.write(analysis, film, 0, Files.createFile(drawn));
    try (VideoReader reader = VideoReader.open(drawn)) {
      assertThat(List.of(reader.width(), reader.height())).containsExactly(width, height);
      assertThat(reader.pixelAspect()).isEqualTo(1);
    }
  }
}
