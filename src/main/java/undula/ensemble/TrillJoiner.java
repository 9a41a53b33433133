package undula.ensemble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Ornament;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * Makes one player's note of the two pitches of a trill. One of them is found as a held note whose
 * level swings deeply, and the other, whole or in pieces, sounds in the dips of that swing.
 */
final class TrillJoiner {
  private static final Range TRILL_CENTS = new Range(70, 400);
  private static final double SAME_NOTE_CENTS = 50;
  private static final int LEAST_TRILL_FRAMES = 50;
  // Two players' levels seldom swing so deeply, or so well against each other.
  private static final double SWING_DB = 2.5;
  private static final double CORRELATION = -0.45;
  private static final double LEAST_SWING_SHARE = 0.5;
  private static final int CYCLE_REACH_FRAMES = 9;
  // What the other pitch is taken to lose between its pieces.
  private static final double GAP_DEPTH_DB = 10;
  // A few beats may be found as one note.
  private static final int LONGEST_BEAT_FRAMES = 40;
  private static final int LEAST_FRAMES = 10;

  private final List<EnsembleNote> made = new ArrayList<>();
  private final Set<EnsembleNote> used = Collections.newSetFromMap(new IdentityHashMap<>());

  private TrillJoiner() {}

  /** Takes and gives notes in order of time. */
  static List<EnsembleNote> joined(List<EnsembleNote> notes) {
    TrillJoiner joiner = new TrillJoiner();
    List<List<EnsembleNote>> company = NoteBlocks.company(notes);
    IntStream.range(0, notes.size())
        .boxed()
        .sorted(Comparator.comparingInt(i -> -notes.get(i).frames().length()))
        .forEach(i -> joiner.tryHeld(notes.get(i), company.get(i)));
    notes.stream().filter(note -> !joiner.used.contains(note)).forEach(joiner.made::add);
    return withLooseBeats(new ArrayList<>(FragmentJoiner.inTime(joiner.made)));
  }

  /** At its ends a trill may be found as short notes in turn, with no held one. */
  private static List<EnsembleNote> withLooseBeats(List<EnsembleNote> notes) {
    for (int at = 0; at < notes.size(); at++) {
      if (notes.get(at).hypothesis().ornament().isEmpty()) {
        continue;
      }
      for (int other = at - 1;
          other >= 0
              && notes.get(other).frames().from() + LONGEST_BEAT_FRAMES
                  >= notes.get(at).frames().from();
          other--) {
        if (isBeatOf(notes.get(at), notes.get(other))) {
          notes.set(at, notes.get(at).joinedWith(notes.get(other)));
          notes.remove(other);
          at--;
        }
      }
      for (int other = at + 1;
          other < notes.size() && notes.get(other).frames().from() <= notes.get(at).frames().to();
          other++) {
        if (isBeatOf(notes.get(at), notes.get(other))) {
          notes.set(at, notes.get(at).joinedWith(notes.remove(other--)));
        }
      }
    }
    return FragmentJoiner.inTime(notes);
  }

  private static boolean isBeatOf(EnsembleNote trill, EnsembleNote note) {
    double[] cents = trill.cents();
    Range played =
        new Range(
            Series.quantile(cents, 0, cents.length, 0.1),
            Series.quantile(cents, 0, cents.length, 0.9));
    return note.frames().length() <= Math.min(LONGEST_BEAT_FRAMES, trill.frames().length())
        && note.frames().within(trill.frames()).length() >= 0
        && played.widened(SAME_NOTE_CENTS).holds(note.centreCents());
  }

  private void tryHeld(EnsembleNote held, List<EnsembleNote> company) {
    if (used.contains(held) || held.hypothesis().ornament().isPresent()) {
      return;
    }
    double[] swingDb = swingDb(held.levelsDb());
    List<EnsembleNote> near =
        company.stream()
            .filter(
                other ->
                    other.hypothesis().ornament().isEmpty()
                        && other.frames().overlap(held.frames()) > 0)
            .filter(other -> TRILL_CENTS.holds(Math.abs(other.centreCents() - held.centreCents())))
            .toList();
    int done = held.frames().from();
    for (EnsembleNote partner : near) {
      if (used.contains(partner)) {
        continue;
      }
      List<EnsembleNote> pieces = piecesFrom(partner, near);
      Span free = new Span(done, held.frames().to());
      Span both =
          new Span(partner.frames().from(), pieces.get(pieces.size() - 1).frames().to())
              .within(free);
      if (both.length() < LEAST_TRILL_FRAMES
          || !alternate(both.shifted(-held.frames().from()).of(swingDb), both, pieces)) {
        continue;
      }
      Span frames =
          grown(both.shifted(-held.frames().from()), swingDb)
              .shifted(held.frames().from())
              .within(free);
      keep(held, new Span(done, frames.from()));
      join(held, swingDb, frames, partner, near);
      done = frames.to();
      used.add(held);
    }
    if (used.contains(held)) {
      keep(held, new Span(done, held.frames().to()));
    }
  }

  /** The other pitch may change while the trill goes on. */
  private void join(
      EnsembleNote held,
      double[] swingDb,
      Span frames,
      EnsembleNote first,
      List<EnsembleNote> near) {
    double[] cents = Series.constant(frames.length(), first.centreCents());
    for (EnsembleNote other : near) {
      Span both = other.frames().within(frames);
      if (!used.contains(other)
          && both.length() > 0
          && (isAtPitch(other, first)
              || alternate(
                  both.shifted(-held.frames().from()).of(swingDb), both, List.of(other)))) {
        Arrays.fill(
            cents, both.from() - frames.from(), both.to() - frames.from(), other.centreCents());
        keepOutside(other, frames);
      }
    }
    int at = frames.from() - held.frames().from();
    Arrays.setAll(cents, i -> swingDb[at + i] > 0 ? held.centreCents() : cents[i]);
    made.add(held.cutTo(frames).asOrnament(Optional.of(Ornament.TRILL), cents));
  }

  /** A note, and those at its pitch that each follow within a beat of a trill. */
  private List<EnsembleNote> piecesFrom(EnsembleNote first, List<EnsembleNote> notes) {
    List<EnsembleNote> pieces = new ArrayList<>(List.of(first));
    for (EnsembleNote note : notes) {
      Span last = pieces.get(pieces.size() - 1).frames();
      if (!used.contains(note)
          && isAtPitch(note, first)
          && note.frames().to() > last.to()
          && note.frames().from() > last.from()
          && note.frames().from() < last.to() + 2 * CYCLE_REACH_FRAMES) {
        pieces.add(note);
      }
    }
    return pieces;
  }

  /** The other pitch may be lost for a while, but the held note's level goes on swinging. */
  private static Span grown(Span frames, double[] swingDb) {
    double[] squares =
        Series.movingMean(MathArrays.ebeMultiply(swingDb, swingDb), CYCLE_REACH_FRAMES);
    double least = Math.pow(LEAST_SWING_SHARE * Series.spread(frames.of(swingDb)), 2);
    int from = frames.from();
    int to = frames.to();
    while (from > 0 && squares[from - 1] > least) {
      from--;
    }
    while (to < squares.length && squares[to] > least) {
      to++;
    }
    return new Span(from, to);
  }

  private static boolean isAtPitch(EnsembleNote one, EnsembleNote other) {
    return Math.abs(one.centreCents() - other.centreCents()) < SAME_NOTE_CENTS;
  }

  private static boolean alternate(double[] heldSwingDb, Span both, List<EnsembleNote> pieces) {
    double[] levelsDb =
        Series.constant(both.length(), Series.median(pieces.get(0).levelsDb()) - GAP_DEPTH_DB);
    for (EnsembleNote piece : pieces) {
      Span own = piece.frames().within(both);
      for (int frame = own.from(); frame < own.to(); frame++) {
        levelsDb[frame - both.from()] = piece.levelsDb()[frame - piece.frames().from()];
      }
    }
    double[] swingDb = swingDb(levelsDb);
    return Series.spread(swingDb) * Series.spread(heldSwingDb) > SWING_DB * SWING_DB
        && Series.correlation(heldSwingDb, 0, swingDb, 0, swingDb.length) < CORRELATION;
  }

  private static double[] swingDb(double[] levelsDb) {
    return MathArrays.ebeSubtract(
        Series.movingMean(levelsDb, 1), Series.movingMean(levelsDb, CYCLE_REACH_FRAMES));
  }

  private void keepOutside(EnsembleNote note, Span trill) {
    used.add(note);
    keep(note, new Span(note.frames().from(), trill.from()));
    keep(note, new Span(trill.to(), note.frames().to()));
  }

  private void keep(EnsembleNote note, Span frames) {
    if (frames.length() >= LEAST_FRAMES) {
      made.add(note.cutTo(frames));
    }
  }
}
