package undula.io.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.Tone;
import undula.Trio;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Trace;
import undula.present.plot.NoteLayers;
import undula.synthesis.rules.Performance;

/** One part with two notes at once: the lower has 5 Hz and ±15 cents, the upper 6.5 Hz and ±30. */
class DoubleStopTest {
  private static final int[] LOWER = {57, 60, 62};
  private static final int[] UPPER = {66, 68, 71};
  private static final double NOTE_S = 2;
  private static final int FRAME_IN_FIRST = 100;

  private static Analysis analysis;
  private static Part part;

  @BeforeAll
  static void analyse(@TempDir Path folder) throws IOException {
    StringBuilder xml = new StringBuilder("<score-partwise><part id='a'>");
    Tone[] lower = new Tone[LOWER.length];
    Tone[] upper = new Tone[UPPER.length];
    for (int i = 0; i < LOWER.length; i++) {
      xml.append("<measure>" + Trio.note(LOWER[i], 4, "") + Trio.note(UPPER[i], 4, "<chord/>"));
      xml.append("</measure>");
      lower[i] = Tone.vibrato(hz(LOWER[i]), NOTE_S, 5, 15);
      upper[i] = Tone.vibrato(hz(UPPER[i]), NOTE_S, 6.5, 30);
    }
    Path score = Files.writeString(folder.resolve("a.xml"), xml + "</part></score-partwise>");
    float[] sound = Tone.together(Tone.inTurn(lower), Tone.inTurn(upper));
    analysis = new Analyser().withScore(score).analyse(sound, Tone.RATE_HZ);
    part = analysis.parts().get(0);
  }

  private static double hz(int key) {
    return Pitch.hz(100 * (key - 69));
  }

  private static Note named(Part of, String name) {
    return of.notes().stream().filter(note -> note.name().equals(name)).findFirst().orElseThrow();
  }

  @Test
  void theLowerNoteHasItsOwnCurvesAndThePartShowsTheUpper() {
    Note lower = named(part, "A3");
    assertThat(part.curve(lower, Trace.F0_HZ).at(FRAME_IN_FIRST)).isCloseTo(220, within(3.0));
    assertThat(part.curve(lower, Trace.RATE_HZ).at(FRAME_IN_FIRST)).isCloseTo(5, within(0.2));
    assertThat(part.curve(lower, Trace.EXTENT_CENTS).at(FRAME_IN_FIRST)).isCloseTo(15, within(2.0));
    assertThat(part.curve(lower, Trace.F0_HZ).at(Curve.frame(1.5 * NOTE_S))).isNaN();
    assertThat(part.curve(Trace.F0_HZ).at(FRAME_IN_FIRST))
        .isEqualTo(part.curve(named(part, "F#4"), Trace.F0_HZ).at(FRAME_IN_FIRST))
        .isCloseTo(hz(UPPER[0]), within(8.0));
  }

  @Test
  void theJsonHasEachNotesPitchCurve() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ResultJson.write(analysis, Map.of(), "", out);
    JsonObject stored =
        JsonParser.parseString(out.toString(StandardCharsets.UTF_8))
            .getAsJsonObject()
            .getAsJsonArray("parts")
            .get(0)
            .getAsJsonObject();
    JsonArray all = stored.getAsJsonArray("note_curves");
    assertThat(all).hasSize(6);
    for (int i = 0; i < all.size(); i++) {
      JsonObject curves = all.get(i).getAsJsonObject();
      JsonObject note =
          stored.getAsJsonArray("notes").get(curves.get("note_index").getAsInt()).getAsJsonObject();
      double hz = note.get("pitch_hz").getAsDouble();
      assertThat(curves.get("start_s").getAsDouble()).isEqualTo(note.get("start_s").getAsDouble());
      assertThat(curves.getAsJsonArray("f0_hz").get(FRAME_IN_FIRST).getAsDouble())
          .isCloseTo(hz, within(0.025 * hz));
    }
  }

  @Test
  void eachNoteIsDrawnWithItsOwnCurveAndPassage() {
    List<Part> layers = NoteLayers.of(part);
    assertThat(layers).flatMap(Part::notes).containsExactlyInAnyOrderElementsOf(part.notes());
    for (Part layer : layers) {
      assertThat(layer.regions()).hasSameSizeAs(layer.notes());
      for (Note note : layer.notes()) {
        int frame = Curve.frame(note.time().startS() + NOTE_S / 2);
        assertThat(layer.curve(Trace.F0_HZ).at(frame))
            .isEqualTo(part.curve(note, Trace.F0_HZ).at(frame));
      }
    }
  }

  @Test
  void playedAsMeasuredTheLowerNoteKeepsItsVibrato() {
    Part played = Performance.asMeasured(analysis.parts()).parts().get(0);
    assertThat(played.curve(named(played, "A3"), Trace.EXTENT_CENTS).at(FRAME_IN_FIRST))
        .isCloseTo(
            part.curve(named(part, "A3"), Trace.EXTENT_CENTS).at(FRAME_IN_FIRST), within(0.01));
  }
}
