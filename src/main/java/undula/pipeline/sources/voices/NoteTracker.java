package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import undula.music.Pitch;
import undula.pipeline.measure.NoteSplitter;
import undula.pipeline.network.NetworkPass;
import undula.pipeline.network.Posteriorgram;
import undula.pipeline.sources.voices.PitchSalience.Peak;
import undula.signal.Series;
import undula.signal.Span;

/** Links the pitches of a posteriorgram's rows into notes: the best path, then the next best. */
final class NoteTracker {
  // A row extends a path if its probability exceeds this, and a path must outweigh its start.
  private static final double EVEN_PROBABILITY = 0.18;
  private static final double START_COST = 0.8;
  // A move of this size from row to row costs as much as a new path.
  private static final double MOVE_CENTS = 150;
  private static final int MOST_PATHS = 12;
  // Another note's attack can hide a held one for so long.
  private static final int MOST_GAP_FRAMES = 4;

  /** The best path that ends on a peak, or in a rest. */
  private record Path(double score, @Nullable Peak peak, boolean begins, @Nullable Path before) {}

  private final NetworkPass.Block block;
  private final PitchSalience salience;
  private final Timbre.Meter meter;

  NoteTracker(NetworkPass.Block block) {
    this.block = block;
    salience = new PitchSalience(block.posteriors());
    meter = new Timbre.Meter(block, salience);
  }

  /** The notes in the block's own frames. */
  List<HeardNote> notes() {
    return notes(salience.peaks());
  }

  /** The same from other pitches than the network's. */
  List<HeardNote> notes(List<List<Peak>> rows) {
    List<List<Peak>> left = rows.stream().<List<Peak>>map(ArrayList::new).toList();
    List<HeardNote> notes = new ArrayList<>();
    for (int count = 0; count < MOST_PATHS; count++) {
      double[] cents = Series.unknown(rows.size());
      BitSet begins = new BitSet();
      int row = rows.size() - 1;
      for (Path path = bestPath(left); path != null && row >= 0; path = path.before, row--) {
        if (path.peak != null) {
          double taken = path.peak.cents();
          cents[row] = taken;
          begins.set(row, path.begins);
          left.get(row).removeIf(peak -> Pitch.isSameNote(peak.cents(), taken));
        }
      }
      for (Span run : Span.where(cents.length, i -> !Double.isNaN(cents[i]), begins::get)) {
        notes.addAll(split(run.from(), run.of(cents)));
      }
    }
    return notes;
  }

  private static Path bestPath(List<List<Peak>> rows) {
    Path best = new Path(0, null, false, null);
    List<Path> paths = List.of();
    for (List<Peak> row : rows) {
      List<Path> next = new ArrayList<>();
      for (Peak peak : row) {
        next.add(extended(paths, best, peak));
      }
      paths = next;
      best = new Path(best.score, null, false, best);
      for (Path path : paths) {
        best = path.score > best.score ? path : best;
      }
    }
    return best;
  }

  private static Path extended(List<Path> paths, Path best, Peak peak) {
    double gain = peak.probability() - EVEN_PROBABILITY;
    Path chosen = new Path(best.score - START_COST + gain, peak, true, best);
    for (Path path : paths) {
      double move = (peak.cents() - Objects.requireNonNull(path.peak).cents()) / MOVE_CENTS;
      double score = path.score - START_COST * move * move + gain;
      chosen = score > chosen.score ? new Path(score, peak, false, path) : chosen;
    }
    return chosen;
  }

  /** A slur leads one path through several notes. */
  private List<HeardNote> split(int firstRow, double[] centsOfRows) {
    Posteriorgram posteriors = block.posteriors();
    // The network is a little late, so the frame between two rows goes with the later one.
    int first = Posteriorgram.FRAMES_PER_ROW * firstRow - 1;
    double[] cents = new double[Posteriorgram.FRAMES_PER_ROW * centsOfRows.length];
    Arrays.setAll(
        cents, i -> Series.cubicAt(centsOfRows, (i - 1.0) / Posteriorgram.FRAMES_PER_ROW));
    double[] start = posteriors.startProbability(first, cents);
    double[] sounding = new double[cents.length];
    Arrays.setAll(sounding, i -> salience.at(first + i, cents[i]));
    List<HeardNote> notes = new ArrayList<>();
    for (Span whole :
        NoteSplitter.notes(cents, start, posteriors.vibratoProbability(first, cents))) {
      Span note = whole.within(block.own().shifted(-first));
      if (note.length() > 0) {
        Span attack =
            new Span(note.from(), note.from() + 1)
                .widened(NoteSplitter.START_REACH_FRAMES)
                .within(new Span(0, start.length));
        notes.add(
            new HeardNote(
                note.shifted(first + block.sound().firstFrame()),
                note.of(cents),
                note.of(sounding),
                note.from() == whole.from() && Arrays.stream(attack.of(start)).sum() > 0.5,
                meter.along(first + note.from(), note.of(cents))));
      }
    }
    return notes;
  }

  /** In order of time, with each note whole that several paths or blocks had a piece of. */
  static List<HeardNote> joined(List<HeardNote> pieces) {
    List<HeardNote> notes = new ArrayList<>();
    List<Integer> open = new ArrayList<>();
    for (HeardNote piece :
        pieces.stream().sorted(Comparator.comparingInt(each -> each.frames().from())).toList()) {
      open.removeIf(i -> notes.get(i).frames().to() + MOST_GAP_FRAMES < piece.frames().from());
      double cents = piece.medianCents();
      Optional<Integer> same =
          open.stream()
              .filter(i -> !piece.attacked() && Pitch.isSameNote(notes.get(i).medianCents(), cents))
              .reduce((earlier, later) -> later);
      if (same.isPresent()) {
        notes.set(same.get(), notes.get(same.get()).followedBy(piece));
      } else {
        open.add(notes.size());
        notes.add(piece);
      }
    }
    return notes;
  }
}
