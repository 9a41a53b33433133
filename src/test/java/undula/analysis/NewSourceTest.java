package undula.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import undula.Tone;
import undula.io.audio.Excerpt;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.pipeline.Pipeline;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Precision;
import undula.pipeline.slides.SlidesTest;
import undula.pipeline.sources.FramedChunk;
import undula.pipeline.sources.NoteSource;
import undula.present.plot.FigureFormat;
import undula.present.plot.FigureStyle;
import undula.present.plot.Plot;
import undula.present.plot.Sheet;
import undula.signal.Span;

/** All that a new source needs is its own class, and its place in a pipeline. */
class NewSourceTest {
  private static final DoubleUnaryOperator GLIDE = SlidesTest.glide(1.5, 0.2, 400);

  /** A pickup on the fingerboard, which knows the stopped pitch and nothing of the vibrato. */
  private static final class FingerboardSource implements NoteSource {
    @Override
    public Lineup lineup() {
      return Lineup.SOLOIST;
    }

    @Override
    public Precision precision() {
      return Precision.EXPECTED;
    }

    @Override
    public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
      return Optional.of(
          Stream.of(new Span(0, 150), new Span(150, 300))
              .map(
                  frames ->
                      new NoteHypothesis(
                          0,
                          frames,
                          IntStream.range(frames.from(), frames.to())
                              .mapToDouble(i -> GLIDE.applyAsDouble(Curve.timeS(i)))
                              .toArray(),
                          1))
              .toList());
    }
  }

  @Test
  void itGetsNotesSlidesMarginsAndAPlot() throws IOException {
    float[] sound = Tone.vibrato(440, 3, 6, 20).bent(GLIDE).samples();
    Request request = new Analyser().request();
    Pipeline pipeline =
        new Pipeline(List.of(new FingerboardSource()), List.of(), request.settings());
    Analysis analysis;
    try (AnalysisStream stream =
        new AnalysisStream(request, Optional.of(pipeline), Excerpt.WHOLE, Tone.RATE_HZ, 1)) {
      stream.push(new float[][] {sound}, 0, sound.length);
      analysis = stream.finish();
    }

    Part part = analysis.parts().get(0);
    assertThat(part.notes()).extracting(Note::name).containsExactly("A4", "C#5");
    for (Note note : part.notes()) {
      assertThat(note.figures().orNaN(Figure.RATE_HZ)).isCloseTo(6, within(0.05));
      assertThat(note.figures().orNaN(Figure.EXTENT_CENTS)).isCloseTo(20, within(1.0));
      assertThat(note.figures().orNaN(Figure.RATE_MARGIN_HZ)).isBetween(0.001, 0.3);
      assertThat(note.figures().orNaN(Figure.EXTENT_MARGIN_CENTS)).isBetween(0.01, 4.0);
    }
    assertThat(part.slides()).hasSize(1);
    assertThat(part.slides().get(0).intervalCents()).isCloseTo(400, within(15.0));
    ByteArrayOutputStream plot = new ByteArrayOutputStream();
    Plot.write(
        analysis, "take", new Sheet(FigureFormat.SVG, FigureStyle.DEFAULT, warning -> {}), plot);
    assertThat(plot.toString(StandardCharsets.UTF_8)).contains("C#5", "Slide up", "its margin");
  }
}
