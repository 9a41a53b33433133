package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.signal.Span;

/**
 * How many players the notes of a recording give evidence of, by how many sound at once. It errs
 * towards more, since a player who is lost has their notes mixed with another's.
 */
final class Polyphony {
  // These were chosen on the training solos, on their sums and on rendered quartets, each dry and
  // in rooms. A second note sounds for 17 % of the time in the thinnest of those duets.
  private static final double LIKELY_CHANCE = 0.4;
  private static final double DUET_SHARE = 0.1;
  // With each further player, all play at once more seldom.
  private static final double FURTHER_SHARE = 0.3;
  // A room or an open string lets a note ring into the next for this long.
  private static final int RING_FRAMES = 60;
  // Notes that start nearer together than this are a chord.
  private static final int CHORD_FRAMES = 8;
  // Shares are those of the fullest minute, so a player may join late in a long piece.
  private static final int WINDOW_FRAMES = 6000;

  private Polyphony() {}

  /** Takes notes in order of time, which were found without being told a number of players. */
  static int players(List<Track> tracks, int most) {
    List<Span> notes =
        tracks.stream().filter(track -> track.chance() > LIKELY_CHANCE).map(Track::frames).toList();
    if (fullestShare(sounding(withoutRing(notes)), 2) < DUET_SHARE) {
      return 1;
    }
    int[] sounding = sounding(notes);
    int players = 2;
    for (double least = DUET_SHARE * FURTHER_SHARE;
        fullestShare(sounding, players + 1) >= least;
        least *= FURTHER_SHARE) {
      players++;
    }
    return Math.min(most, players);
  }

  /** A note's last moments are left out from where one starts that outlasts it. */
  private static List<Span> withoutRing(List<Span> notes) {
    return IntStream.range(0, notes.size())
        .mapToObj(
            i -> {
              Span note = notes.get(i);
              int earliest = Math.max(note.from() + CHORD_FRAMES, note.to() - RING_FRAMES);
              return notes.subList(i, notes.size()).stream()
                  .takeWhile(next -> next.from() < note.to())
                  .filter(next -> next.from() >= earliest && next.to() > note.to())
                  .findFirst()
                  .map(next -> new Span(note.from(), next.from()))
                  .orElse(note);
            })
        .toList();
  }

  /** The number of notes in each frame that has any. */
  private static int[] sounding(List<Span> notes) {
    int[] counts = new int[notes.stream().mapToInt(Span::to).max().orElse(0)];
    for (Span note : notes) {
      IntStream.range(note.from(), note.to()).forEach(frame -> counts[frame]++);
    }
    return Arrays.stream(counts).filter(count -> count > 0).toArray();
  }

  private static double fullestShare(int[] sounding, int notes) {
    int inWindow = 0;
    int most = 0;
    for (int frame = 0; frame < sounding.length; frame++) {
      inWindow += sounding[frame] >= notes ? 1 : 0;
      inWindow -= frame >= WINDOW_FRAMES && sounding[frame - WINDOW_FRAMES] >= notes ? 1 : 0;
      most = Math.max(most, inWindow);
    }
    return (double) most / Math.max(1, Math.min(WINDOW_FRAMES, sounding.length));
  }
}
