package undula.alignment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import undula.analysis.Analyser;
import undula.io.audio.AudioReader;
import undula.music.Curve;
import undula.music.Settings;
import undula.score.ScoreFile;
import undula.signal.Spool;
import undula.signal.UnusableInput;

/** The Java side of {@code bench/alignment-excerpts}, which reads the lines that this prints. */
public final class ExcerptBenchmark {
  private ExcerptBenchmark() {}

  /** Takes "notes" and a score, or "align" and a table whose rows are a sound and its scores. */
  public static void main(String[] arguments) throws IOException {
    Path file = Path.of(arguments[1]);
    if (arguments[0].equals("notes")) {
      ScoreFile.read(file).notes().forEach(n -> print(n.part(), n.midi(), n.startS(), n.endS()));
      return;
    }
    for (String row : Files.readAllLines(file)) {
      List<String> names = List.of(row.split("\t", -1));
      align(file.resolveSibling(names.get(0)), names.subList(1, names.size()));
    }
  }

  private static void align(Path sound, List<String> scores) throws IOException {
    Settings settings = new Analyser().settings();
    try (Spool spool = new Spool()) {
      AudioReader.spool(sound, 0, spool);
      List<List<PitchPeaks.Peak>> heard = PitchPeaks.of(spool, settings);
      for (String score : scores) {
        try {
          Alignment alignment =
              Alignment.of(
                  ScoreFile.read(sound.resolveSibling(score)), heard, 0, OptionalInt.empty());
          boolean weak = alignment.warnings(s -> s).toString().contains("weakly");
          print(sound.getFileName(), score, weak ? "weak" : "accepted");
          for (Placed placed : alignment.notes()) {
            print(
                "",
                placed.note().part(),
                alignment.cents(placed),
                Curve.timeS(placed.frames().from()));
          }
        } catch (UnusableInput e) {
          print(sound.getFileName(), score, "refused");
        }
      }
    }
  }

  private static void print(Object... cells) {
    System.out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining("\t")));
  }
}
