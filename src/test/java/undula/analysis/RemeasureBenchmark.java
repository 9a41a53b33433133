package undula.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import undula.io.results.ResultReader;
import undula.music.Analysis;
import undula.music.Figure;
import undula.music.GivenNote;
import undula.music.Note;
import undula.music.Part;

/** Times measuring each note of stored results again. Takes pairs of a recording and its JSON. */
public final class RemeasureBenchmark {
  private RemeasureBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    for (int i = 0; i < arguments.length; i += 2) {
      Analysis stored = ResultReader.read(Path.of(arguments[i + 1])).analysis();
      NoteRemeasurer remeasurer = new NoteRemeasurer(Path.of(arguments[i]), stored);
      DescriptiveStatistics ms = new DescriptiveStatistics();
      DescriptiveStatistics offHz = new DescriptiveStatistics();
      for (Part part : stored.parts()) {
        for (Note note : part.notes().stream().filter(Note::hasVibrato).toList()) {
          long startNs = System.nanoTime();
          Note again =
              remeasurer
                  .measure(
                      GivenNote.of(note.time())
                          .withPart(part.number())
                          .withPitchHz(note.figures().orNaN(Figure.PITCH_HZ)))
                  .notes()
                  .get(0);
          ms.addValue((System.nanoTime() - startNs) / 1e6);
          again
              .figures()
              .get(Figure.RATE_HZ)
              .ifPresent(hz -> offHz.addValue(Math.abs(hz - note.figures().orNaN(Figure.RATE_HZ))));
        }
      }
      System.out.printf(
          Locale.ROOT,
          "%s: %d notes, median %.0f ms, nine in ten under %.0f ms; %d keep their vibrato, a median of %.3f Hz off%n",
          Path.of(arguments[i]).getFileName(),
          ms.getN(),
          ms.getPercentile(50),
          ms.getPercentile(90),
          offHz.getN(),
          offHz.getPercentile(50));
    }
  }
}
