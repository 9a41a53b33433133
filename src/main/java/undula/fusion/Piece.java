package undula.fusion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Figure;
import undula.music.Note;
import undula.music.Part;
import undula.music.Pitch;
import undula.music.Region;
import undula.music.Trace;

/**
 * One note with all that belongs to it, so that it can be judged again or moved to another part.
 *
 * @param curves for each of its frames
 */
record Piece(Note note, List<Region> regions, Span frames, Map<Trace, double[]> curves) {
  private static final double SAME_CENTS = 70;

  static List<Piece> of(Part part) {
    List<Piece> pieces = new ArrayList<>();
    Deque<Region> coming = new ArrayDeque<>(part.regions());
    List<Region> open = new ArrayList<>();
    for (Note note : part.notes()) {
      while (!coming.isEmpty() && coming.element().time().startS() < note.time().endS()) {
        open.add(coming.remove());
      }
      Span frames = Span.during(note.time());
      List<Region> own =
          open.stream()
              .filter(
                  region ->
                      Span.during(region.time()).overlap(frames)
                          == Span.during(region.time()).length())
              .filter(
                  region ->
                      part.notes().size() == 1
                          || Math.abs(Pitch.cents(region.pitchHz()) - cents(note)) < 3 * SAME_CENTS)
              .toList();
      open.removeAll(own);
      Map<Trace, double[]> curves = new EnumMap<>(Trace.class);
      Arrays.stream(Trace.values())
          .forEach(
              trace -> curves.put(trace, part.curve(trace).slice(frames.from(), frames.length())));
      pieces.add(new Piece(note, own, frames, curves));
    }
    return pieces;
  }

  private static double cents(Note note) {
    return Pitch.cents(note.figures().orNaN(Figure.PITCH_HZ));
  }

  double centreCents() {
    return cents(note);
  }

  double[] curve(Trace trace) {
    return Objects.requireNonNull(curves.get(trace));
  }

  /** Its pitch; empty if the curves show another note of a double stop, or have gaps. */
  Optional<double[]> cents() {
    double[] cents = Arrays.stream(curve(Trace.F0_HZ)).map(Pitch::cents).toArray();
    return Optional.of(cents)
        .filter(
            line ->
                Arrays.stream(line).allMatch(Double::isFinite)
                    && Math.abs(Series.median(line) - centreCents()) < SAME_CENTS);
  }

  double confidence() {
    return note.figures().get(Figure.CONFIDENCE).orElse(0);
  }
}
