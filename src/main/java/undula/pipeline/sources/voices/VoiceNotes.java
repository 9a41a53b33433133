package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.List;
import undula.pipeline.model.NoteHypothesis;
import undula.signal.Span;

/** Puts the segments of one voice together into notes again. */
final class VoiceNotes {
  // The network misses the edges of a note, and measuring only ever shortens one.
  private static final int EDGE_FRAMES = 2;
  // A mean over a note is surer than the network is of one frame: its odds count to this power.
  private static final double ODDS_POWER = 2;

  /** The voice's share of a note, with the sum over its frames of the probability that it is. */
  private record Share(HeardNote note, Span frames, double sureFrames) {}

  private final List<Share> shares = new ArrayList<>();

  /** Takes the next segment, and the probability that it is this voice's. */
  void add(HeardNote note, Span frames, double probability) {
    Share share = new Share(note, frames, probability * frames.length());
    int last = shares.size() - 1;
    if (last >= 0
        && shares.get(last).note.equals(note)
        && shares.get(last).frames.to() == frames.from()) {
      Share before = shares.remove(last);
      share =
          new Share(
              note,
              new Span(before.frames.from(), frames.to()),
              before.sureFrames + share.sureFrames);
    }
    shares.add(share);
  }

  /** They do not overlap. */
  List<NoteHypothesis> hypotheses(int part) {
    List<NoteHypothesis> hypotheses = new ArrayList<>();
    for (int i = 0; i < shares.size(); i++) {
      Share share = shares.get(i);
      Span room =
          new Span(
              i == 0 ? 0 : border(i), i + 1 == shares.size() ? Integer.MAX_VALUE : border(i + 1));
      Span frames = share.frames.widened(EDGE_FRAMES).within(room);
      double sounding = share.note.meanSounding(share.frames);
      double played = 1 / (1 + Math.pow(1 / sounding - 1, ODDS_POWER));
      hypotheses.add(
          new NoteHypothesis(
              part,
              frames,
              share.note.cents(frames),
              played * share.sureFrames / share.frames.length()));
    }
    return hypotheses;
  }

  /** The middle of the rest before a note. */
  private int border(int index) {
    return (shares.get(index - 1).frames.to() + shares.get(index).frames.from()) / 2;
  }
}
