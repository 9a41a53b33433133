package undula.voices;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import undula.dsp.Series;
import undula.dsp.Sound;
import undula.dsp.Span;
import undula.dsp.Spool;
import undula.music.Settings;
import undula.pitch.Levels;
import undula.pitch.SoloPitch;
import undula.soloist.Posteriorgram;
import undula.soloist.SoloistProfile;
import undula.vibrato.Limits;
import undula.vibrato.Line;
import undula.vibrato.MixLines;

/**
 * A singer's vibrato shows as a pitch only near its turns, and so falls into short notes that go up
 * and down. The soloist network sees it whole, and its note takes the place of those pieces.
 */
final class WideSwings {
  // From here on a swing lies nearer to the next semitone than to its own.
  private static final double LEAST_EXTENT_CENTS = 60;
  private static final double LEAST_CONFIDENCE = 0.7;
  private static final int MARGIN_FRAMES = 60;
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

  private WideSwings() {}

  /** The tracks, with one for each wide vibrato that was in pieces. In order of time. */
  static List<Track> mended(List<Track> tracks, Spool spool, Settings settings) {
    if (settings.get(Limits.MAX_EXTENT) <= LEAST_EXTENT_CENTS) {
      return tracks;
    }
    Settings wide = settings.with(Limits.MIN_EXTENT.id(), LEAST_EXTENT_CENTS);
    List<Track> mended = new ArrayList<>(tracks);
    for (Swing swing : spool.inBlocks(MARGIN_FRAMES, (sound, own) -> swings(sound, own, wide))) {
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

  private static List<Swing> swings(Sound sound, Span own, Settings settings) {
    double[] levelsDb = Levels.of(sound);
    Posteriorgram posteriors =
        new Posteriorgram(
            sound,
            sound.frames(),
            frame -> levelsDb[frame] > settings.get(SoloPitch.LEVEL_THRESHOLD),
            settings);
    Span kept = own.shifted(sound.firstFrame());
    List<Swing> swings = new ArrayList<>();
    for (Line note :
        new MixLines(
                sound, levelsDb, posteriors, SoloistProfile.of(posteriors, own), settings, false)
            .notesWithVibrato()) {
      double confidence = Series.mean(note.row(Line.Row.CONFIDENCE));
      if (confidence > LEAST_CONFIDENCE && note.span().overlap(kept) > 0) {
        Track track =
            new Track(
                note.span().within(kept), Series.mean(note.row(Line.Row.CENTS)), confidence, -1);
        swings.add(new Swing(track, Series.median(note.row(Line.Row.EXTENT_CENTS))));
      }
    }
    return swings;
  }
}
