package undula.pipeline.parts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import undula.io.files.Decimals;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.Part;
import undula.music.Reason;
import undula.music.Region;
import undula.music.Trace;
import undula.signal.Series;
import undula.signal.Span;

/** Names the uneven speed of a tape or a disc, and takes back the vibrato that it has feigned. */
public final class WowAndFlutter {
  private static final double SAME_RATE_SHARE = 0.03;
  // In depths of the fault. A narrower vibrato could not be told from it.
  private static final double MASKED_EXTENT = 1.6;

  private WowAndFlutter() {}

  /** The parts, in which a note cannot be judged if its swing is only the medium's. */
  public static List<Part> without(List<Part> parts, Consumer<String> warnings) {
    // The pitch of a piano is given as level, whatever the medium does to it.
    List<Part> bending = parts.stream().filter(part -> !part.hasFixedPitch()).toList();
    List<CommonSwing> wow = CommonSwing.in(bending, CommonSwing.Band.WOW);
    List<CommonSwing> flutter = CommonSwing.in(bending, CommonSwing.Band.FLUTTER);
    if (!wow.isEmpty()) {
      warnings.accept(warning("wow", wow, "it bends every pitch"));
    }
    if (!flutter.isEmpty()) {
      warnings.accept(warning("flutter", flutter, "it can hide a narrow vibrato, and change any"));
    }
    List<CommonSwing> faults = new ArrayList<>(wow);
    faults.addAll(flutter);
    return faults.isEmpty()
        ? parts
        : parts.stream().map(part -> part.hasFixedPitch() ? part : without(part, faults)).toList();
  }

  private static String warning(String name, List<CommonSwing> swings, String effect) {
    return "one swing of %s Hz and ±%s cents runs in phase through different notes. That is %s of the tape or disc, or an effect, and is not counted as vibrato; %s"
        .formatted(
            median(swings, CommonSwing::rateHz),
            median(swings, CommonSwing::depthCents),
            name,
            effect);
  }

  private static String median(List<CommonSwing> swings, ToDoubleFunction<CommonSwing> figure) {
    return Decimals.format(Series.median(swings.stream().mapToDouble(figure).toArray()), 1);
  }

  /** A machine keeps its fault also where too few notes sound to show it. */
  private static boolean isFeigned(Figures figures, List<CommonSwing> faults) {
    double rateHz = figures.orNaN(Figure.RATE_HZ);
    double slackHz = Math.max(SAME_RATE_SHARE * rateHz, figures.orNaN(Figure.RATE_MARGIN_HZ));
    return faults.stream()
        .anyMatch(
            fault ->
                Math.abs(rateHz - fault.rateHz()) < slackHz
                    && figures.orNaN(Figure.EXTENT_CENTS) < MASKED_EXTENT * fault.depthCents());
  }

  private static Part without(Part part, List<CommonSwing> faults) {
    List<Region> kept = new ArrayList<>();
    List<Region> feigned = new ArrayList<>();
    for (Region region : part.regions()) {
      Optional<Note> note = part.noteOf(region);
      Figures figures = note.map(Note::figures).orElse(region.figures());
      (note.flatMap(Note::override).isEmpty() && isFeigned(figures, faults) ? feigned : kept)
          .add(region);
    }
    List<Note> notes = new ArrayList<>();
    Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();
    for (Note note : part.notes()) {
      boolean taken = note.override().isEmpty() && isFeigned(note.figures(), faults);
      notes.add(taken ? fluttering(note) : note);
      if (part.hasOwnCurves(note)) {
        Span frames = Span.during(note.time());
        noteCurves.put(
            notes.get(notes.size() - 1),
            curves(
                trace -> part.curve(note, trace),
                frames.from(),
                taken ? List.of(frames) : List.of()));
      }
    }
    List<Span> cleared = feigned.stream().map(region -> Span.during(region.time())).toList();
    Part without =
        new Part(part.number(), part.name(), notes, kept, curves(part::curve, 0, cleared))
            .withNoteCurves(noteCurves)
            .withDeletedNotes(part.deletedNotes());
    return part.hasSlidesMeasured() ? without.withSlides(part.slides()) : without;
  }

  private static Note fluttering(Note note) {
    return NoteBuilder.with(note, NoteBuilder.notJudged(note).figures().withReason(Reason.FLUTTER));
  }

  /** The curves from a frame on, without those of the vibrato in some spans. */
  private static Map<Trace, Curve> curves(
      Function<Trace, Curve> old, int firstFrame, List<Span> cleared) {
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    Arrays.stream(Trace.values()).forEach(trace -> curves.put(trace, old.apply(trace)));
    for (Trace trace : List.of(Trace.RATE_HZ, Trace.EXTENT_CENTS, Trace.MODULATION_CENTS)) {
      Curve curve = old.apply(trace);
      double[] values = curve.slice(firstFrame, curve.frames() - firstFrame);
      for (Span span : cleared) {
        Span frames = span.shifted(-firstFrame).within(new Span(0, values.length));
        Arrays.fill(values, frames.from(), frames.to(), Double.NaN);
      }
      curves.put(trace, new Curve(firstFrame, values));
    }
    return curves;
  }
}
