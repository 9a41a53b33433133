package undula.pipeline.sources;

import java.util.List;
import java.util.Optional;
import undula.music.Curve;
import undula.music.Settings;
import undula.pipeline.measure.F0Refiner;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.model.MeasuredNote.Row;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.Passage;
import undula.pipeline.model.Precision;
import undula.pipeline.sources.dry.Dryness;
import undula.pipeline.sources.dry.SoloPitch;
import undula.published.gleiser.Correlogram;
import undula.signal.Series;
import undula.signal.Span;

/** The correlogram's line, in those chunks where it is all that sounds. It is exact and fast. */
public final class DrySoloSource implements NoteSource {
  // Of the swing. An echo can keep to the harmonics, and still bend the vibrato by more than this.
  private static final double MOST_CORRECTION_SHARE = 0.15;

  private final Settings settings;
  private final Curve guideHz;
  private volatile boolean passedOver;

  public DrySoloSource(Settings settings, Curve guideHz) {
    this.settings = settings;
    this.guideHz = guideHz;
  }

  @Override
  public Lineup lineup() {
    return Lineup.SOLOIST;
  }

  @Override
  public Precision precision() {
    return Precision.EXACT;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    Dryness dryness = new Dryness(chunk.sound());
    if (dryness.isPossible()) {
      SoloPitch.Contour contour = TracedSource.trace(chunk, guideHz, settings);
      // A guide may name a lower octave, whose harmonics explain less of a sound that is still dry.
      if (dryness.isExplainedBy(contour)
          || (guideHz.frames() > 0
              && dryness.isExplainedBy(TracedSource.trace(chunk, Curve.UNKNOWN, settings)))) {
        return Optional.of(NoteHypothesis.ofTrack(chunk.frames().from(), contour.cents()));
      }
    }
    passedOver = true;
    return Optional.empty();
  }

  /** Whether the refiner would leave their vibrato nearly as it is. */
  @Override
  public boolean isBorneOut(List<MeasuredNote> notes) {
    double moved = 0;
    double swung = 0;
    for (MeasuredNote note : notes) {
      for (Passage passage :
          F0Refiner.TAUGHT_CENTS.holds(note.medianCents()) ? note.passages() : List.<Passage>of()) {
        Span frames = passage.span();
        moved += frames.length() * Series.spread(frames.of(note.row(Row.CORRECTION_CENTS)));
        swung += frames.length() * Series.spread(frames.of(note.row(Row.MODULATION_CENTS)));
      }
    }
    if (moved > MOST_CORRECTION_SHARE * swung) {
      passedOver = true;
      return false;
    }
    return true;
  }

  @Override
  public List<String> warnings() {
    return passedOver
            && (settings.get(SoloPitch.TRACKER) != 0 || settings.get(Correlogram.WINDOW) != 0)
        ? List.of(
            "the tracker and its window apply only to a dry solo, which this is not throughout; --mode solo uses them everywhere")
        : List.of();
  }
}
