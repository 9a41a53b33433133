package undula.pipeline.sources.voices;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import undula.pipeline.model.Lines;
import undula.signal.Span;

/** How many players the notes of a recording give evidence of, by how many sound at once. */
final class Polyphony {
  // A further player must sound for this share of the time in which all before them do.
  private static final double FURTHER_SHARE = 0.1;
  // A room or an open string lets a note ring into the next.
  private static final int RING_FRAMES = 15;
  // Times are those of the fullest minute, so a player may join late in a long piece.
  private static final int WINDOW_FRAMES = 6000;

  private Polyphony() {}

  /** At least 1. Takes the notes that are likely to have been played. */
  static int players(List<Span> notes, int most) {
    int[] sounding = new int[notes.stream().mapToInt(Span::to).max().orElse(0)];
    for (Span note : notes) {
      int ring = Math.min(RING_FRAMES, 2 * note.length() / 3);
      IntStream.range(note.from(), note.to() - ring).forEach(frame -> sounding[frame]++);
    }
    int players = 1;
    while (players < most
        && framesWith(sounding, players + 1) > FURTHER_SHARE * framesWith(sounding, players)) {
      players++;
    }
    return players;
  }

  /**
   * The most frames of any window in which at least so many notes sound. A gap as short as what was
   * taken off for the ring is only a change of note.
   */
  private static int framesWith(int[] sounding, int notes) {
    BitSet full = new BitSet();
    for (List<Span> runs :
        Lines.phrases(
            Span.where(sounding.length, frame -> sounding[frame] >= notes),
            run -> run,
            RING_FRAMES)) {
      full.set(runs.get(0).from(), runs.get(runs.size() - 1).to());
    }
    int inWindow = 0;
    int most = 0;
    for (int frame = 0; frame < sounding.length; frame++) {
      inWindow += full.get(frame) ? 1 : 0;
      inWindow -= frame >= WINDOW_FRAMES && full.get(frame - WINDOW_FRAMES) ? 1 : 0;
      most = Math.max(most, inWindow);
    }
    return most;
  }
}
