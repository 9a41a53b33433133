package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import undula.pipeline.measure.NoteSplitter;
import undula.pipeline.model.Lines;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.network.Posteriorgram;
import undula.pipeline.network.ViterbiTracker;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Span;

/**
 * From the soloist network's probabilities to notes: the soloist's, or others' that have vibrato.
 */
final class NoteDecoder {
  // Past the limits of pitch, so that a note at a limit keeps its whole vibrato.
  private static final double ROOM_CENTS = 200;
  private static final double LEAST_PROBABILITY = 0.5;
  // A section's or an organ's top note can pass for a soloist's, but not with certainty.
  private static final double SURE_PROBABILITY = 0.9;
  private static final int LEAST_SURE_FRAMES = 20;
  // A chunk has so much context.
  private static final int MOST_REST_FRAMES = 200;

  private final Posteriorgram posteriors;
  private final int firstFrame;

  /** Takes the recording's frame at which the posteriorgram starts. */
  public NoteDecoder(Posteriorgram posteriors, int firstFrame) {
    this.posteriors = posteriors.inRegister();
    this.firstFrame = firstFrame;
  }

  /**
   * Every note of the soloist, straight or not, in order of time. In each phrase, a soloist is sure
   * for a while.
   */
  public List<NoteHypothesis> soloist(Range compassCents) {
    return Lines.phrases(
            notes(
                0,
                ViterbiTracker.track(posteriors, compassCents.widened(ROOM_CENTS)),
                posteriors::soloistProbability),
            NoteHypothesis::frames,
            MOST_REST_FRAMES)
        .stream()
        .filter(
            phrase ->
                phrase.stream()
                        .flatMapToDouble(
                            note ->
                                Arrays.stream(
                                    posteriors.playingProbability(
                                        note.frames().from() - firstFrame, note.coarseCents())))
                        .filter(playing -> playing >= SURE_PROBABILITY)
                        .count()
                    >= LEAST_SURE_FRAMES)
        .flatMap(List::stream)
        .toList();
  }

  /** The notes on each ridge of vibrato that none of the taken notes accounts for. */
  public List<NoteHypothesis> others(List<NoteHypothesis> taken, Range limitsCents) {
    double[] takenCents = Series.unknown(Posteriorgram.FRAMES_PER_ROW * posteriors.rows());
    for (NoteHypothesis note : taken) {
      System.arraycopy(
          note.coarseCents(),
          0,
          takenCents,
          note.frames().from() - firstFrame,
          note.frames().length());
    }
    List<NoteHypothesis> notes = new ArrayList<>();
    for (double[] ridge :
        VibratoRidges.in(posteriors, takenCents, limitsCents.widened(ROOM_CENTS))) {
      notes.addAll(notes(-1 - notes.size(), ridge, posteriors::vibratoProbability));
    }
    return notes;
  }

  private List<NoteHypothesis> notes(
      int part, double[] track, BiFunction<Integer, double[], double[]> probabilities) {
    List<NoteHypothesis> notes = new ArrayList<>();
    for (Span run : Span.where(track.length, i -> !Double.isNaN(track[i]))) {
      double[] cents = run.of(track);
      double[] ofFrames = probabilities.apply(run.from(), cents);
      for (Span note :
          NoteSplitter.notes(
              cents,
              posteriors.startProbability(run.from(), cents),
              posteriors.vibratoProbability(run.from(), cents))) {
        // The doubt at a note's edges is about when it sounds, and not whether.
        double probability = Series.quantile(ofFrames, note.from(), note.to(), 0.75);
        if (probability >= LEAST_PROBABILITY) {
          notes.add(
              new NoteHypothesis(
                  part, note.shifted(firstFrame + run.from()), note.of(cents), probability));
        }
      }
    }
    return notes;
  }
}
