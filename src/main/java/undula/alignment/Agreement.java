package undula.alignment;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import undula.music.Pitch;
import undula.signal.Range;
import undula.signal.Span;

/**
 * Tests an alignment by counting the notes that are matched. The warping weighs time, and so is
 * content with a few long notes of another piece. bench/pairing-pieces measures the refusals.
 */
final class Agreement {
  // Shorter notes are often found in one recording only.
  private static final double LEAST_TELLING_S = 0.15;
  // The shares of the notes that are matched, in another piece at its best warping and in the same.
  private static final double BY_CHANCE = 0.6;
  private static final double IN_SAME_PIECE = 0.9;
  // One-sided, at 5 %.
  private static final double LEAST_Z = 1.645;
  // In nats. Of going from the same music to other music, or back.
  private static final double CHANGE_COST = 3.5;

  /**
   * A note of either side.
   *
   * @param heardS where the alignment puts it
   * @param lengthS on its own side
   */
  record Entry(int part, double cents, Range heardS, double lengthS, boolean matched) {
    private Entry joined(Entry next) {
      return new Entry(
          part,
          cents,
          new Range(heardS.from(), next.heardS.to()),
          lengthS + next.lengthS,
          matched || next.matched);
    }
  }

  private final List<Entry> notes;

  /** Takes each side in order of time. */
  Agreement(Stream<Entry> heard, Stream<Entry> written) {
    notes =
        Stream.concat(telling(heard), telling(written))
            .sorted(Comparator.comparingDouble(each -> each.heardS.middle()))
            .toList();
  }

  /** The repetitions of a pitch count as one note, since they are not always heard. */
  private static Stream<Entry> telling(Stream<Entry> notes) {
    Deque<Entry> runs = new ArrayDeque<>();
    for (Entry note : notes.sorted(Comparator.comparingInt(Entry::part)).toList()) {
      Entry last = runs.peekLast();
      boolean repeats =
          last != null && last.part == note.part && Pitch.isSameNote(last.cents, note.cents);
      runs.add(repeats ? runs.removeLast().joined(note) : note);
    }
    return runs.stream().filter(run -> run.lengthS >= LEAST_TELLING_S);
  }

  boolean beatsChance(Range timeS) {
    List<Entry> within = notes.stream().filter(each -> timeS.holds(each.heardS.middle())).toList();
    double expected = BY_CHANCE * within.size();
    return within.stream().filter(Entry::matched).count() - expected
        > LEAST_Z * Math.sqrt(expected * (1 - BY_CHANCE));
  }

  /** The stretches that are likelier to be other music, by Viterbi's method over two states. */
  List<Range> strangeS() {
    // How much likelier the best path up to each note is if that note is of the same music.
    double[] leads = new double[notes.size()];
    Range change = new Range(-CHANGE_COST, CHANGE_COST);
    for (int i = 0; i < leads.length; i++) {
      double odds =
          notes.get(i).matched ? IN_SAME_PIECE / BY_CHANCE : (1 - IN_SAME_PIECE) / (1 - BY_CHANCE);
      leads[i] = (i == 0 ? 0 : change.clamp(leads[i - 1])) + Math.log(odds);
    }
    BitSet strange = new BitSet();
    for (int i = leads.length - 1; i >= 0; i--) {
      double stay = i + 1 == leads.length ? 0 : strange.get(i + 1) ? -CHANGE_COST : CHANGE_COST;
      strange.set(i, leads[i] + stay < 0);
    }
    return Span.where(leads.length, strange::get).stream()
        .map(
            run ->
                new Range(
                    notes.get(run.from()).heardS.middle(), notes.get(run.to() - 1).heardS.middle()))
        .toList();
  }
}
