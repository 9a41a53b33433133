package undula.vibrato;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.media.Decimals;
import undula.music.Curve;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.music.Trace;

/** Names the uneven speed of a tape or a disc, and takes back the vibrato that it has feigned. */
public final class WowAndFlutter {
  private static final double SAME_RATE_SHARE = 0.03;
  // In depths of the fault. A narrower vibrato could not be told from it.
  private static final double MASKED_EXTENT = 1.6;

  private WowAndFlutter() {}

  /** The parts, in which a note cannot be judged if its swing is only the medium's. */
  public static List<Part> without(List<Part> parts, Consumer<String> warnings) {
    List<CommonSwing> wow = CommonSwing.in(parts, CommonSwing.Band.WOW);
    List<CommonSwing> flutter = CommonSwing.in(parts, CommonSwing.Band.FLUTTER);
    if (!wow.isEmpty()) {
      warnings.accept(warning("wow", wow, "it bends every pitch"));
    }
    if (!flutter.isEmpty()) {
      warnings.accept(warning("flutter", flutter, "it can hide a narrow vibrato, and change any"));
    }
    List<CommonSwing> faults = new ArrayList<>(wow);
    faults.addAll(flutter);
    return faults.isEmpty() ? parts : parts.stream().map(part -> without(part, faults)).toList();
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
      Figures figures = part.noteOf(region).map(Note::figures).orElse(region.figures());
      (isFeigned(figures, faults) ? feigned : kept).add(region);
    }
    List<Note> notes =
        part.notes().stream()
            .map(note -> isFeigned(note.figures(), faults) ? notJudged(note) : note)
            .toList();
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    Arrays.stream(Trace.values()).forEach(trace -> curves.put(trace, part.curve(trace)));
    for (Trace trace : List.of(Trace.RATE_HZ, Trace.EXTENT_CENTS, Trace.MODULATION_CENTS)) {
      double[] values = part.curve(trace).slice(0, part.curve(trace).frames());
      for (Region region : feigned) {
        Span frames = Span.during(region.time()).within(new Span(0, values.length));
        Arrays.fill(values, frames.from(), frames.to(), Double.NaN);
      }
      curves.put(trace, new Curve(values));
    }
    return new Part(part.number(), part.name(), notes, kept, curves);
  }

  private static Note notJudged(Note note) {
    Figures figures = PartBuilder.NOT_JUDGED;
    for (Figure figure : PartBuilder.OF_TONE) {
      figures = figures.with(figure, note.figures().orNaN(figure));
    }
    return new Note(note.time(), note.name(), figures, note.place());
  }
}
