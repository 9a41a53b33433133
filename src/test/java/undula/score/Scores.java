package undula.score;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.io.files.BadFile;
import undula.io.files.Decimals;
import undula.io.files.Xml;
import undula.signal.Range;

/** Small MusicXML scores. A quarter note has a duration of 1 and lasts a second. */
final class Scores {
  private Scores() {}

  /** One part, with the content of each bar. */
  static Score of(String partName, List<String> bars) throws BadFile {
    String measures =
        IntStream.range(0, bars.size())
            .mapToObj(
                i ->
                    "<measure number='%d'>%s</measure>"
                        .formatted(i + 1, (i == 0 ? "<sound tempo='60'/>" : "") + bars.get(i)))
            .collect(Collectors.joining());
    return parse(
        "<score-partwise><part-list><score-part id='a'><part-name>%s</part-name></score-part></part-list><part id='a'>%s</part></score-partwise>"
            .formatted(partName, measures));
  }

  static Score violin(String... bars) throws BadFile {
    return of("Violin", List.of(bars));
  }

  static Score parse(String xml) throws BadFile {
    return MusicXml.score(Xml.parse(Path.of("score"), xml));
  }

  static List<ScoreNote> played(Score score) {
    return score.played(score.repeatedS());
  }

  static List<Integer> keys(Score score) {
    return keys(score, score.repeatedS());
  }

  static List<Integer> keys(Score score, List<Range> stretchesS) {
    return score.played(stretchesS).stream().map(note -> (int) note.midi()).toList();
  }

  /** Such as "60 0.00-1.50". */
  static List<String> spans(Score score) {
    return played(score).stream()
        .map(
            note ->
                "%d %s-%s"
                    .formatted(
                        (int) note.midi(),
                        Decimals.format(note.startS(), 2),
                        Decimals.format(note.endS(), 2)))
        .toList();
  }
}
