package undula.pipeline.model;

import java.util.List;
import undula.signal.Span;

/**
 * A note as a source proposes it, before it is measured. Every source gives these.
 *
 * @param frames counted in the recording. The first is the note's identity within its part
 * @param coarseCents its pitch in each of them
 * @param probability the source's, that this note is played, and by the part that it is given to
 * @param alone whether nothing else sounds, so that this pitch is exact already
 */
@SuppressWarnings("ArrayRecordComponent")
public record NoteHypothesis(Span frames, double[] coarseCents, double probability, boolean alone) {
  /**
   * Groups notes that are in order of time, wherever the rest between two is no longer than this.
   */
  public static List<List<NoteHypothesis>> phrases(List<NoteHypothesis> notes, int mostRestFrames) {
    return Span.where(
            notes.size(),
            i -> true,
            i -> notes.get(i).frames.from() - notes.get(i - 1).frames.to() > mostRestFrames)
        .stream()
        .map(run -> notes.subList(run.from(), run.to()))
        .toList();
  }
}
