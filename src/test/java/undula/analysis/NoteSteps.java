package undula.analysis;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.io.audio.AudioReader;
import undula.music.Analysis;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Settings;
import undula.pipeline.judge.NoteJudge;
import undula.pipeline.measure.Cycles;
import undula.pipeline.measure.MeasuredPassage;
import undula.pipeline.measure.NoteMeasurer;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.sources.FramedChunk;
import undula.pipeline.sources.NoteSource;
import undula.pipeline.sources.SoloistSource;
import undula.signal.Chunk;
import undula.signal.Intake;

/**
 * Prints as JSON what each step makes of one note of an accompanied soloist, for bench/one-note.
 * Takes a recording of one chunk, and a time in seconds at which the note has vibrato.
 */
public final class NoteSteps {
  private NoteSteps() {}

  public static void main(String[] arguments) throws IOException {
    Path recording = Path.of(arguments[0]);
    double timeS = Double.parseDouble(arguments[1]);
    Analysis analysis = new Analyser().analyse(recording);
    Note note =
        analysis.parts().get(0).notes().stream()
            .filter(each -> each.time().endS() > timeS)
            .findFirst()
            .orElseThrow();

    Map<String, Object> json = new HashMap<>();
    json.put("note", note.name());
    for (Figure figure : Figure.values()) {
      note.figures()
          .get(figure)
          .ifPresent(value -> json.put(figure.name().toLowerCase(Locale.ROOT), value));
    }
    try (AudioReader reader = AudioReader.open(recording, 0);
        Intake<Map<String, Object>> intake =
            new Intake<>(
                reader.rateHz(),
                reader.channels(),
                0,
                chunk -> steps(chunk, Curve.frame(timeS), analysis.settings()),
                json::putAll)) {
      reader.read((channels, count) -> intake.push(channels, 0, count));
      intake.finish();
    }
    System.out.println(new Gson().toJson(json));
  }

  private static Map<String, Object> steps(Chunk chunk, int frame, Settings settings) {
    FramedChunk framed = new FramedChunk(chunk, true, settings);
    NoteSource source = new SoloistSource(settings, Curve.UNKNOWN, Lineup.SOLOIST);
    List<MeasuredNote> measured =
        new NoteMeasurer(framed.sound(), framed.levelsDb(), settings)
            .measure(source.notes(framed).orElseThrow(), source.precision(), List.of());
    MeasuredNote note =
        new NoteJudge(settings)
            .judge(measured, List.of()).stream()
                .filter(each -> each.origin().part() == 0 && each.span().to() > frame)
                .findFirst()
                .orElseThrow();
    MeasuredPassage passage = MeasuredPassage.in(note).get(0);
    Cycles cycles = passage.cycles();
    return Map.of(
        "frames",
        IntStream.range(note.span().from(), note.span().to()).toArray(),
        "coarse_cents",
        MathArrays.ebeSubtract(note.row(Row.CENTS), note.row(Row.CORRECTION_CENTS)),
        "exact_cents",
        note.row(Row.CENTS),
        "vibrato_logits",
        note.row(Row.VIBRATO_LOGIT),
        "passage_frames",
        IntStream.range(passage.span().from(), passage.span().to()).toArray(),
        "centre_cents",
        passage.centreCents(),
        "turn_frames",
        IntStream.rangeClosed(0, cycles.halfCycles())
            .mapToDouble(turn -> passage.span().from() + cycles.time(turn))
            .toArray(),
        "measured_turns",
        IntStream.rangeClosed(cycles.measured().from(), cycles.measured().to()).toArray());
  }
}
