package undula.ensemble;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import undula.dsp.Series;
import undula.dsp.Span;
import undula.music.Pitch;
import undula.music.Settings;
import undula.soloist.NetworkTracks;
import undula.vibrato.Evidence;
import undula.vibrato.Evidence.Cue;
import undula.vibrato.PublishedDetector;

/** What the rest of an ensemble says of whether a note's vibrato is its own. */
final class EnsembleEvidence {
  private static final double UNISON_CENTS = 50;
  // Two notes have a harmonic in common if it lies this near in both.
  private static final double COMMON_CENTS = 30;
  private static final int COMPARED_HARMONICS = 6;

  private final NetworkTracks tracks;
  private final Evidence.Source source;

  /** For each part, the frames of its notes, and the sum of their probabilities of vibrato. */
  private final double[] partFrames;

  private final double[] partVibratoFrames;

  EnsembleEvidence(List<MeasuredNote> notes, int parts, NetworkTracks tracks, Settings settings) {
    this.tracks = tracks;
    source =
        PublishedDetector.isChosen(settings)
            ? Evidence.Source.ENSEMBLE_PUBLISHED
            : Evidence.Source.ENSEMBLE;
    partFrames = new double[parts];
    partVibratoFrames = new double[parts];
    for (MeasuredNote note : notes.stream().filter(MeasuredNote::isFound).toList()) {
      partFrames[note.hypothesis().part()] += note.frames().length();
      partVibratoFrames[note.hypothesis().part()] += vibratoFrames(note);
    }
  }

  private static double vibratoFrames(MeasuredNote note) {
    return Arrays.stream(note.cue(Cue.VIBRATO_PROBABILITY)).sum();
  }

  /** Takes a note that was found, and those that sound with it. */
  Evidence of(MeasuredNote note, List<MeasuredNote> others) {
    Span frames = note.frames();
    int part = note.hypothesis().part();
    Evidence evidence =
        new Evidence(source, frames.length())
            .ofPart(part)
            .put(Cue.NOTE_PROBABILITY, note.hypothesis().probability())
            .put(Cue.RIDGE_PROBABILITY, tracks.vibratoProbability(frames, note.cents()))
            .put(Cue.UNISON, unison(note, others))
            .put(
                Cue.PLAYER_VIBRATO_SHARE,
                (partVibratoFrames[part] - vibratoFrames(note))
                    / (partFrames[part] - frames.length()));
    note.cues().forEach(evidence::put);
    others.stream()
        .filter(other -> !other.hypothesis().fixedPitch() && common(note, other) > 0)
        .max(Comparator.comparingDouble(other -> common(note, other)))
        .ifPresent(
            rival ->
                evidence
                    .put(Cue.RIVAL_CENTS, rival.centsIn(frames))
                    .put(Cue.RIVAL_OVERLAP, common(note, rival) / frames.length())
                    .put(Cue.RIVAL_OWN_SHARE, Series.mean(rival.cue(Cue.OWN_SHARE))));
    return evidence;
  }

  static boolean meetsInUnison(MeasuredNote note, List<MeasuredNote> others) {
    return Series.mean(unison(note, others)) > 0;
  }

  /** 1 in the frames in which another player has the same note. */
  private static double[] unison(MeasuredNote note, List<MeasuredNote> others) {
    double[] unison = new double[note.frames().length()];
    for (MeasuredNote other : others) {
      Span both = note.frames().within(other.frames()).shifted(-note.frames().from());
      if (both.length() > 0
          && !other.hypothesis().fixedPitch()
          && Math.abs(note.centreCents() - other.centreCents()) < UNISON_CENTS) {
        Arrays.fill(unison, both.from(), both.to(), 1);
      }
    }
    return unison;
  }

  /** The frames in which both sound, times the share of the note's harmonics that both have. */
  private static double common(MeasuredNote note, MeasuredNote other) {
    double share = 0;
    for (int h = 1; h <= COMPARED_HARMONICS; h++) {
      double cents = note.centreCents() + Pitch.harmonicCents(h);
      boolean meets = Pitch.offHarmonicCents(cents, other.centreCents()) < COMMON_CENTS;
      share += meets ? 1.0 / COMPARED_HARMONICS : 0;
    }
    return share * note.frames().overlap(other.frames());
  }
}
