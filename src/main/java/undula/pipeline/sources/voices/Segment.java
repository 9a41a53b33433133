package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import undula.signal.Span;

/**
 * A note, or a stretch of one, that goes to a voice as a whole.
 *
 * @param probability that it sounds
 * @param note the index of its note
 */
public record Segment(Span frames, double cents, double probability, int note) {
  private static final int LEAST_FRAMES = 10;
  // Fainter segments would only slow the search.
  private static final double LEAST_PROBABILITY = 0.2;

  /**
   * Each note, cut wherever another starts. There it may pass to another player, or be only an echo
   * from then on, and the network hears neither change.
   */
  static List<Segment> of(List<HeardNote> notes) {
    NavigableSet<Integer> onsets = new TreeSet<>();
    notes.stream().filter(HeardNote::isLikely).forEach(note -> onsets.add(note.frames().from()));
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      HeardNote note = notes.get(i);
      double cents = note.medianCents();
      int end = note.frames().to();
      for (int from = note.frames().from(); from < end; ) {
        Integer onset = onsets.ceiling(from + LEAST_FRAMES);
        Span frames = new Span(from, onset == null || onset > end - LEAST_FRAMES ? end : onset);
        segments.add(new Segment(frames, cents, note.meanSounding(frames), i));
        from = frames.to();
      }
    }
    return segments.stream()
        .filter(segment -> segment.probability() > LEAST_PROBABILITY)
        .sorted(Comparator.comparingInt(segment -> segment.frames().from()))
        .toList();
  }
}
