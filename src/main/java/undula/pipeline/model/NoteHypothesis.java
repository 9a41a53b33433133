package undula.pipeline.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import undula.signal.Span;

/**
 * A note as a source proposes it, before it is measured. Every source gives these.
 *
 * @param part counted from 0. It is negative if nobody knows who plays, and then only tells one
 *     line from another
 * @param frames counted in the recording
 * @param coarseCents its pitch in each of them
 * @param probability the source's, that this note is played, and by this part
 * @param expected the note of a score or a table that it stands for
 */
@SuppressWarnings("ArrayRecordComponent")
public record NoteHypothesis(
    int part,
    Span frames,
    double[] coarseCents,
    double probability,
    @Nullable ExpectedNote expected) {
  /** One that was heard. */
  public NoteHypothesis(int part, Span frames, double[] coarseCents, double probability) {
    this(part, frames, coarseCents, probability, null);
  }

  /** One for each stretch of the first part's pitch track, which is NaN in rests. */
  public static List<NoteHypothesis> ofTrack(int firstFrame, double[] cents) {
    return Span.where(cents.length, i -> !Double.isNaN(cents[i])).stream()
        .map(run -> new NoteHypothesis(0, run.shifted(firstFrame), run.of(cents), 1))
        .toList();
  }

  /** Each part's notes in order of time, with further lines for those that overlap. */
  public static List<List<NoteHypothesis>> lines(List<NoteHypothesis> notes) {
    return notes.stream()
        .collect(
            Collectors.groupingBy(NoteHypothesis::part, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .flatMap(part -> Lines.of(part, NoteHypothesis::frames).stream())
        .toList();
  }
}
