package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import undula.music.Settings;
import undula.pipeline.model.Leaps;
import undula.pipeline.model.Limits;
import undula.pipeline.network.NetworkTracks;
import undula.signal.Series;
import undula.signal.Span;

/**
 * A singer's vibrato shows as a pitch only near its turns, and so falls into short notes that go up
 * and down. The soloist network sees it whole, and its note takes the place of those pieces.
 */
final class WideVibrato {
  // From here on a swing lies nearer to the next semitone than to its own.
  private static final double LEAST_EXTENT_CENTS = 60;
  private static final double LEAST_PROBABILITY = 0.4;
  private static final int CYCLE_REACH_FRAMES = 9;
  // A whole cycle. What holds one pitch for longer is a note of its own.
  private static final int LONGEST_PIECE_FRAMES = 25;
  private static final double SAME_NOTE_CENTS = 50;

  private record Swing(Track note, double extentCents) {
    boolean holds(Track track) {
      double roomCents =
          SAME_NOTE_CENTS + (track.frames().length() > LONGEST_PIECE_FRAMES ? 0 : extentCents);
      return 2 * track.frames().overlap(note.frames()) > track.frames().length()
          && Math.abs(track.cents() - note.cents()) < roomCents;
    }
  }

  private WideVibrato() {}

  /** The tracks, with one for each wide vibrato that was in pieces. In order of time. */
  static List<Track> mended(
      List<Track> tracks, NetworkTracks network, int frames, Settings settings) {
    if (settings.get(Limits.MAX_EXTENT) <= LEAST_EXTENT_CENTS) {
      return tracks;
    }
    List<Track> mended = new ArrayList<>(tracks);
    for (Swing swing :
        network.within(new Span(0, frames)).stream()
            .flatMap(track -> swings(track).stream())
            .toList()) {
      // One that no pitch backs may be another note's harmonic.
      if (mended.removeIf(swing::holds)) {
        mended.add(swing.note);
      }
    }
    mended.sort(
        Comparator.comparingInt((Track track) -> track.frames().from())
            .thenComparingDouble(Track::cents));
    return Tracks.joined(mended);
  }

  private static List<Swing> swings(NetworkTracks.Track track) {
    double[] probability = Series.movingMean(track.vibratoProbability(), 3);
    List<Swing> swings = new ArrayList<>();
    for (Span run :
        Span.where(
            probability.length,
            i -> probability[i] > LEAST_PROBABILITY,
            i -> Leaps.into(track.cents(), i))) {
      double[] cents = run.of(track.cents());
      double[] centre =
          Series.movingMean(Series.movingMean(cents, CYCLE_REACH_FRAMES), CYCLE_REACH_FRAMES / 2);
      for (Span note : Tracks.level(cents, CYCLE_REACH_FRAMES)) {
        double extentCents =
            Math.sqrt(2) * Series.spread(note.of(MathArrays.ebeSubtract(cents, centre)));
        if (note.length() > LONGEST_PIECE_FRAMES && extentCents > LEAST_EXTENT_CENTS) {
          Span frames = note.shifted(track.frames().from() + run.from());
          swings.add(
              new Swing(
                  new Track(
                      frames,
                      Series.mean(note.of(cents)),
                      Series.mean(note.shifted(run.from()).of(probability)),
                      -1),
                  extentCents));
        }
      }
    }
    return swings;
  }
}
