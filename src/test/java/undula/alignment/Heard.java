package undula.alignment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import undula.alignment.PitchPeaks.Peak;
import undula.score.ScoreNote;

/** What a network that makes no mistakes would hear. */
final class Heard {
  private Heard() {}

  /** The peaks of each row, for notes that have their times as played. */
  static List<List<Peak>> peaks(List<ScoreNote> notes) {
    int count = row(notes.stream().mapToDouble(ScoreNote::endS).max().orElseThrow());
    List<List<Peak>> rows = Stream.<List<Peak>>generate(ArrayList::new).limit(count).toList();
    for (ScoreNote note : notes) {
      for (int row = row(note.startS()); row < row(note.endS()); row++) {
        float start = row == row(note.startS()) ? 0.7f : 0;
        rows.get(row)
            .add(new Peak((float) note.midi(), 0.9f, note.part() == 0 ? 0.9f : 0, start, 0));
      }
    }
    return rows;
  }

  private static int row(double timeS) {
    return (int) Math.round(timeS / PitchActivity.ROW_S);
  }
}
