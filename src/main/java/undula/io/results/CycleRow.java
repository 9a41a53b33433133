package undula.io.results;

import java.util.ArrayList;
import java.util.List;
import undula.music.Cycle;
import undula.music.NoteFilter;
import undula.music.Part;
import undula.music.Region;

/**
 * A cycle as a row of its table.
 *
 * @param regionNumber counted from 1 among the part's regions
 * @param noteStartS NaN if the passage lies in no note
 */
record CycleRow(Cycle cycle, int regionNumber, double noteStartS, boolean counted) {
  static List<CycleRow> of(Part part, NoteFilter filter) {
    List<CycleRow> rows = new ArrayList<>();
    for (int i = 0; i < part.regions().size(); i++) {
      Region region = part.regions().get(i);
      double noteStartS = part.noteOf(region).map(note -> note.time().startS()).orElse(Double.NaN);
      boolean counted = filter.counts(region, part);
      for (Cycle cycle : region.cycles()) {
        rows.add(new CycleRow(cycle, i + 1, noteStartS, counted));
      }
    }
    return rows;
  }
}
