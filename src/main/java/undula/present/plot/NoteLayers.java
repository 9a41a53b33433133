package undula.present.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import undula.music.Curve;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.music.Trace;
import undula.signal.Span;

/** What is drawn of a part: layers that each have one note at a time, without deleted notes. */
public final class NoteLayers {
  private NoteLayers() {}

  /**
   * Parts with the number and name of this one, which share out its notes, passages and curves. The
   * slides, and what belongs to no note, are in the first. The frames of a deleted note are
   * unknown, unless a note that is kept lies there.
   */
  public static List<Part> of(Part part) {
    if (part.notes().stream().noneMatch(part::hasOwnCurves)) {
      return List.of(part.deletedNotes().isEmpty() ? part : layer(part, part.notes(), true));
    }
    List<List<Note>> layers = new ArrayList<>();
    for (Note note : part.notes()) {
      // The nearest in pitch keeps each voice on one line.
      layers.stream()
          .filter(layer -> frames(last(layer)).to() <= frames(note).from())
          .min(
              Comparator.comparingDouble(
                  layer -> Math.abs(last(layer).pitchCents() - note.pitchCents())))
          .ifPresentOrElse(
              layer -> layer.add(note), () -> layers.add(new ArrayList<>(List.of(note))));
    }
    List<Part> parts = new ArrayList<>();
    layers.forEach(notes -> parts.add(layer(part, notes, parts.isEmpty())));
    return parts;
  }

  private static Note last(List<Note> layer) {
    return layer.get(layer.size() - 1);
  }

  private static Span frames(Note note) {
    return Span.during(note.time());
  }

  private static Part layer(Part part, List<Note> notes, boolean first) {
    Set<Note> own = Set.copyOf(notes);
    List<Region> regions =
        part.regions().stream()
            .filter(region -> part.noteOf(region).map(own::contains).orElse(first))
            .toList();
    List<Span> taken =
        Stream.concat(part.notes().stream(), part.deletedNotes().stream())
            .map(NoteLayers::frames)
            .toList();
    int endFrame = taken.stream().mapToInt(Span::to).max().orElse(0);
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    for (Trace trace : Trace.values()) {
      Curve whole = part.curve(trace);
      if (trace == Trace.HAND_PX) {
        curves.put(trace, first ? whole : Curve.UNKNOWN);
        continue;
      }
      double[] values =
          (first ? whole : Curve.UNKNOWN).slice(0, Math.max(endFrame, whole.frames()));
      taken.forEach(span -> Arrays.fill(values, span.from(), span.to(), Double.NaN));
      for (Note note : notes) {
        Span frames = frames(note);
        double[] played = part.curve(note, trace).slice(frames.from(), frames.length());
        System.arraycopy(played, 0, values, frames.from(), played.length);
      }
      curves.put(trace, new Curve(values));
    }
    Part layer = new Part(part.number(), part.name(), notes, regions, curves);
    if (first && part.hasSlidesMeasured()) {
      layer = layer.withSlides(part.slides());
    }
    return part.hasFixedPitch() ? layer.withFixedPitch() : layer;
  }
}
