package undula.alignment;

import java.util.Arrays;
import java.util.List;
import undula.pipeline.network.NetworkTracks;
import undula.signal.Series;
import undula.signal.Span;

/** A track of the network, and the pitch that it would have without its vibrato. */
@SuppressWarnings("ArrayRecordComponent")
record PitchCentres(NetworkTracks.Track track, double[] centreCents) {
  // Half a cycle of a slow vibrato.
  private static final int REACH_FRAMES = 11;
  // With less, the turns may be short notes.
  private static final double SURE_VIBRATO_PROBABILITY = 0.5;

  static List<PitchCentres> within(NetworkTracks tracks, Span frames) {
    return tracks.within(frames.widened(2 * REACH_FRAMES)).stream().map(PitchCentres::of).toList();
  }

  private static PitchCentres of(NetworkTracks.Track track) {
    double[] cents = track.cents();
    double[] middle = Series.betweenEnvelopes(cents, REACH_FRAMES);
    double[] centres = new double[cents.length];
    Arrays.setAll(
        centres,
        i ->
            cents[i]
                + Math.min(1, track.vibratoProbability()[i] / SURE_VIBRATO_PROBABILITY)
                    * (middle[i] - cents[i]));
    return new PitchCentres(track, centres);
  }

  boolean holds(int frame) {
    return frame >= track.frames().from() && frame < track.frames().to();
  }

  double cents(int frame) {
    return track.cents()[frame - track.frames().from()];
  }

  double centreCents(int frame) {
    return centreCents[frame - track.frames().from()];
  }
}
