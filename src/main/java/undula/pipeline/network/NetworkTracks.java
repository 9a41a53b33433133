package undula.pipeline.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import undula.music.Settings;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.sources.VibratoRidges;
import undula.signal.Levels;
import undula.signal.Range;
import undula.signal.Series;
import undula.signal.Sound;
import undula.signal.Span;
import undula.signal.Spool;

/**
 * The coarse F0 tracks that the network finds in a whole recording: the soloist's, and the ridges
 * of anyone's vibrato. A known note takes its coarse F0 from those that lie on it.
 */
public final class NetworkTracks {
  // Multiples of the network's stride.
  private static final int BLOCK_FRAMES = 1280;
  private static final int MARGIN_FRAMES = 64;
  private static final Range ALL_PITCHES =
      new Range(Posteriorgram.cents(0), Posteriorgram.cents(Posteriorgram.BINS));
  // The widest vibrato, sung a little out of tune.
  private static final double REACH_CENTS = 260;
  private static final double SAME_NOTE_CENTS = 75;
  // In median distances from the centre, of which a sinusoid's peak is 1.4.
  private static final double SWING_ROOM = 2.2;
  private static final double STRAY_CENTS = 35;
  private static final int LEAST_FRAMES = 8;

  /** A stretch without rests. Its frames are counted in the recording. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Track(Span frames, double[] cents, double[] vibratoProbability, boolean soloist) {}

  /** For each block, the soloist's tracks and then the ridges, from the strongest down. */
  private final List<List<Track>> blocks;

  public NetworkTracks(Spool spool, Settings settings) {
    List<Span> spans =
        IntStream.iterate(0, from -> from < spool.frames(), from -> from + BLOCK_FRAMES)
            .mapToObj(from -> new Span(from, Math.min(spool.frames(), from + BLOCK_FRAMES)))
            .toList();
    blocks = spool.pass(spans, block -> List.of(tracks(spool, block, settings)));
  }

  private static List<Track> tracks(Spool spool, Span block, Settings settings) {
    Sound sound = spool.sound(block.widened(MARGIN_FRAMES));
    Span own = block.shifted(-sound.firstFrame());
    double[] levelsDb = Levels.of(sound);
    double thresholdDb = settings.get(PitchLimits.LEVEL_THRESHOLD);
    Posteriorgram posteriors =
        new Posteriorgram(sound, sound.frames(), frame -> levelsDb[frame] > thresholdDb, settings);
    double[] soloist = ViterbiTracker.track(posteriors, ALL_PITCHES);
    List<double[]> all = new ArrayList<>(VibratoRidges.in(posteriors, soloist, ALL_PITCHES));
    all.add(0, soloist);
    List<Track> tracks = new ArrayList<>();
    for (int line = 0; line < all.size(); line++) {
      double[] cents = all.get(line);
      for (Span run : Span.where(own.to(), i -> i >= own.from() && !Double.isNaN(cents[i]))) {
        tracks.add(
            new Track(
                run.shifted(sound.firstFrame()),
                run.of(cents),
                posteriors.vibratoProbability(run.from(), run.of(cents)),
                line == 0));
      }
    }
    return tracks;
  }

  /** The pieces of tracks that lie within some frames. */
  public List<Track> within(Span frames) {
    return IntStream.range(frames.from() / BLOCK_FRAMES, frames.to() / BLOCK_FRAMES + 1)
        .filter(block -> block < blocks.size())
        .mapToObj(blocks::get)
        .flatMap(List::stream)
        .filter(track -> track.frames.overlap(frames) > 0)
        .map(
            track -> {
              Span kept = track.frames.within(frames);
              Span own = kept.shifted(-track.frames.from());
              return new Track(
                  kept, own.of(track.cents), own.of(track.vibratoProbability), track.soloist);
            })
        .toList();
  }

  /** The coarse F0 of a note that is expected at a pitch. It is level where no track lies on it. */
  public double[] coarseCents(Span frames, double expectedCents) {
    double[] coarse = trackedCents(frames, expectedCents);
    long covered = Arrays.stream(coarse).filter(Double::isFinite).count();
    double level = 3 * covered > coarse.length ? Series.median(coarse) : expectedCents;
    return Arrays.stream(coarse).map(cents -> Double.isNaN(cents) ? level : cents).toArray();
  }

  /** Whether tracks lie on a note in most of its frames. */
  public boolean covers(Span frames, double expectedCents) {
    return 2 * Arrays.stream(trackedCents(frames, expectedCents)).filter(Double::isFinite).count()
        > frames.length();
  }

  private double[] trackedCents(Span frames, double expectedCents) {
    double[] coarse = Series.unknown(frames.length());
    for (Track track : within(frames)) {
      double[] near =
          Arrays.stream(track.cents)
              .filter(cents -> Math.abs(cents - expectedCents) < REACH_CENTS)
              .toArray();
      double centre = Series.median(near);
      if (near.length < LEAST_FRAMES || Math.abs(centre - expectedCents) > SAME_NOTE_CENTS) {
        continue;
      }
      double usual = Series.median(Arrays.stream(near).map(c -> Math.abs(c - centre)).toArray());
      for (int i = 0, at = track.frames.from() - frames.from(); i < track.cents.length; i++, at++) {
        if (Double.isNaN(coarse[at])
            && Math.abs(track.cents[i] - centre) < STRAY_CENTS + SWING_ROOM * usual) {
          coarse[at] = track.cents[i];
        }
      }
    }
    return coarse;
  }
}
