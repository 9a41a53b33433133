package undula.music;

/**
 * Rounds a part's numbers to the decimals of the tables. Whatever is derived from them is then the
 * same in a fresh analysis, in a stored one, and in a user's own sums over the tables.
 */
final class Rounding {
  private static final int TIME_DECIMALS = 3;
  private static final int BEAT_DECIMALS = 3;
  private static final int SHAPE_DECIMALS = 3;

  private Rounding() {}

  static Note of(Note note) {
    Place place = note.place();
    return new Note(
        of(note.time()),
        note.name(),
        note.figures().rounded(),
        new Place(place.bar(), of(place.beat(), BEAT_DECIMALS), place.note()));
  }

  static Region of(Region region) {
    return new Region(
        of(region.time()),
        region.name(),
        region.figures().rounded(),
        region.cycles().stream().map(Rounding::of).toList());
  }

  private static Cycle of(Cycle cycle) {
    Cycle.Shape shape = cycle.shape();
    return new Cycle(
        of(cycle.time()),
        of(cycle.rateHz(), Figure.RATE_HZ.decimals()),
        of(cycle.extentCents(), Figure.EXTENT_CENTS.decimals()),
        of(cycle.pitchHz(), Figure.PITCH_HZ.decimals()),
        of(cycle.levelDb(), Figure.LEVEL_DB.decimals()),
        new Cycle.Shape(
            of(shape.cos2(), SHAPE_DECIMALS),
            of(shape.sin2(), SHAPE_DECIMALS),
            of(shape.cos3(), SHAPE_DECIMALS),
            of(shape.sin3(), SHAPE_DECIMALS)));
  }

  static Slide of(Slide slide) {
    return new Slide(
        of(slide.time()),
        slide.kind(),
        of(slide.fromHz(), Figure.PITCH_HZ.decimals()),
        of(slide.toHz(), Figure.PITCH_HZ.decimals()),
        of(slide.steepestCentsPerS(), 0),
        of(slide.levelDipDb(), 1),
        of(slide.confidence(), Figure.CONFIDENCE.decimals()));
  }

  private static Interval of(Interval time) {
    return new Interval(of(time.startS(), TIME_DECIMALS), of(time.endS(), TIME_DECIMALS));
  }

  /** Halves go away from zero, and NaN stays. */
  static double of(double value, int decimals) {
    double steps = Math.pow(10, decimals);
    // Adding zero turns -0.0 into 0.0.
    return Math.signum(value) * Math.round(Math.abs(value) * steps) / steps + 0.0;
  }
}
