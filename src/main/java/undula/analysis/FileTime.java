package undula.analysis;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import undula.io.audio.Excerpt;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Cycle;
import undula.music.Figure;
import undula.music.Figures;
import undula.music.Interval;
import undula.music.Note;
import undula.music.Part;
import undula.music.Region;
import undula.music.Sight;
import undula.music.Slide;
import undula.music.Spectrogram;
import undula.music.Trace;
import undula.signal.Span;

/**
 * Takes what was found in an excerpt, at its true speed, to the file's time. Pitches and rates stay
 * as they were measured.
 */
final class FileTime {
  // Under accompaniment, a note that sounds at an edge may be found only this far from it.
  private static final double EDGE_S = 0.095;
  private static final double TICKS_PER_S = 1e9;

  private final Excerpt excerpt;
  private final double analysedS;

  FileTime(Excerpt excerpt, double analysedS) {
    this.excerpt = excerpt;
    this.analysedS = analysedS;
  }

  double durationS() {
    return analysedS / excerpt.speed();
  }

  Spectrogram spectrogram(Spectrogram found) {
    return found.withStepS(found.stepS() / excerpt.speed());
  }

  /** Says so if the excerpt's edges cut notes of these parts, which are in the analysis's time. */
  Optional<String> warning(List<Part> found) {
    long cut =
        found.stream().flatMap(part -> part.notes().stream()).filter(n -> isCut(n.time())).count();
    return cut == 0
        ? Optional.empty()
        : Optional.of(
            "the excerpt cuts "
                + (cut == 1 ? "a note, which is" : cut + " notes, which are")
                + " judged and measured only within it");
  }

  Part part(Part found) {
    if (excerpt.equals(Excerpt.WHOLE)) {
      return found;
    }
    Span frames =
        new Span(Curve.frame(excerpt.startS()), Curve.framesIn(excerpt.startS() + durationS()));
    Map<Trace, Curve> curves = curves(found::curve, frames);
    Map<Note, Map<Trace, Curve>> noteCurves = new HashMap<>();
    for (Note note : found.notes()) {
      if (found.hasOwnCurves(note)) {
        noteCurves.put(
            note(note), curves(trace -> found.curve(note, trace), Span.during(time(note.time()))));
      }
    }
    Part part =
        new Part(
                found.number(),
                found.name(),
                found.notes().stream().map(this::note).toList(),
                found.regions().stream().map(this::region).toList(),
                curves)
            .withNoteCurves(noteCurves)
            .withDeletedNotes(found.deletedNotes().stream().map(this::note).toList());
    if (found.hasSlidesMeasured()) {
      // The rest of a slide that is cut is unknown, and with it its interval and its kind.
      part =
          part.withSlides(
              found.slides().stream()
                  .filter(each -> !isCut(each.time()))
                  .map(this::slide)
                  .toList());
    }
    if (found.sight().isPresent()) {
      part = part.with(sight(found.sight().get()), part.curve(Trace.HAND_PX));
    }
    return found.hasFixedPitch() ? part.withFixedPitch() : part;
  }

  private boolean isCut(Interval time) {
    return lacksStart(time) || lacksEnd(time);
  }

  private boolean lacksStart(Interval time) {
    return excerpt.startS() > 0 && time.startS() < EDGE_S;
  }

  private boolean lacksEnd(Interval time) {
    return excerpt.endsWith(analysedS) && time.endS() > analysedS - EDGE_S;
  }

  private Interval time(Interval found) {
    return new Interval(timeS(found.startS()), timeS(found.endS()));
  }

  /** Rounded, so that a user's own times come back as they were given. */
  private double timeS(double analysisS) {
    return Math.rint(excerpt.fileS(analysisS) * TICKS_PER_S) / TICKS_PER_S;
  }

  private Note note(Note found) {
    return new Note(
        time(found.time()), found.name(), figures(found.figures(), found.time()), found.place());
  }

  private Region region(Region found) {
    return new Region(
        time(found.time()),
        found.name(),
        figures(found.figures(), found.time()),
        found.cycles().stream().map(this::cycle).toList());
  }

  private Cycle cycle(Cycle found) {
    return new Cycle(
        time(found.time()),
        found.rateHz(),
        found.extentCents(),
        found.pitchHz(),
        found.levelDb(),
        found.shape());
  }

  private Figures figures(Figures found, Interval time) {
    Figures figures =
        found.with(
            Figure.DELAY_S,
            lacksStart(time) ? Double.NaN : found.orNaN(Figure.DELAY_S) / excerpt.speed());
    return lacksEnd(time) ? figures.with(Figure.END_RATE_CHANGE_PERCENT, Double.NaN) : figures;
  }

  private Slide slide(Slide found) {
    return new Slide(
        time(found.time()),
        found.kind(),
        found.fromHz(),
        found.toHz(),
        found.steepestCentsPerS(),
        found.levelDipDb(),
        found.confidence());
  }

  private Sight sight(Sight found) {
    List<Box> hand =
        IntStream.rangeClosed(0, (int) (excerpt.fileS(analysedS) / Sight.HAND_STEP_S))
            .mapToObj(i -> found.handAt(excerpt.analysisS(i * Sight.HAND_STEP_S)))
            .toList();
    return new Sight(
        found.player(), found.activity().stream().map(this::time).toList(), found.area(), hand);
  }

  private Map<Trace, Curve> curves(Function<Trace, Curve> found, Span frames) {
    int origin = Curve.frame(excerpt.startS());
    Map<Trace, Curve> curves = new EnumMap<>(Trace.class);
    for (Trace trace : Trace.values()) {
      Curve curve = found.apply(trace);
      if (curve.frames() > 0) {
        double[] values = new double[frames.length()];
        Arrays.setAll(
            values, i -> CurveSampling.at(curve, (frames.from() + i - origin) * excerpt.speed()));
        curves.put(trace, new Curve(frames.from(), values));
      }
    }
    return curves;
  }
}
