package undula.pipeline.sources.voices;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import undula.music.Settings;
import undula.signal.Matching;
import undula.signal.Series;
import undula.signal.Spool;

/**
 * The notes of a recording, each with a first guess at its voice.
 *
 * @param tracks in order of time
 */
public record Voices(List<Track> tracks, Players players) {
  public static final int MOST = 8;

  // A number of voices must sound together for this share of the time; fewer may be echo.
  private static final double TOGETHER_SHARE = 0.25;
  private static final double SURE_CHANCE = 0.6;

  public static Voices of(Spool spool, Settings settings, PitchModel model, Players told) {
    MultiPitch pitches = new MultiPitch(spool, settings, model);
    Players given =
        told.count() > 0 && told.count() == told.least()
            ? told
            : Players.of(Math.max(told.least(), heard(pitches, told.count(), spool.frames())));
    List<Track> tracks = Tracks.in(pitches.among(given));
    double[] homes = homesCents(tracks, spool.frames(), given.count());
    List<Track> dealt = new VoiceLeading(tracks, homes, (track, voice) -> 0).dealt();
    if (given.isWatched()) {
      int[] voices = voicesOfPlayers(dealt, given, spool.frames());
      dealt =
          new VoiceLeading(
                  tracks,
                  Arrays.stream(voices).mapToDouble(voice -> homes[voice]).toArray(),
                  (track, voice) -> given.restingCost(voice, tracks.get(track).frames()))
              .dealt();
    }
    return new Voices(dealt, given);
  }

  /** Takes the most that there may be, or 0. A model that is told a number tends to find it. */
  private static int heard(MultiPitch pitches, int most, int frames) {
    return most == 0
        ? count(Tracks.in(pitches.among(Players.of(0))), frames)
        : Polyphony.players(Tracks.in(pitches.byNetworks().among(Players.of(0))), most);
  }

  /** The pitches that surely sound, from high to low, in one frame in ten. */
  private static List<double[]> chords(List<Track> tracks, int frames) {
    List<List<Track>> sounding =
        Stream.<List<Track>>generate(ArrayList::new).limit(frames / 10 + 2).toList();
    for (Track track : tracks) {
      for (int at = (track.frames().from() + 9) / 10;
          10 * at < track.frames().to() && track.chance() > SURE_CHANCE;
          at++) {
        sounding.get(at).add(track);
      }
    }
    return sounding.stream()
        .filter(chord -> !chord.isEmpty())
        .map(
            chord ->
                chord.stream()
                    .map(Track::cents)
                    .sorted(Comparator.reverseOrder())
                    .mapToDouble(cents -> cents)
                    .toArray())
        .toList();
  }

  private static int count(List<Track> tracks, int frames) {
    int[] sizes =
        chords(tracks, frames).stream().mapToInt(chord -> chord.length).sorted().toArray();
    return sizes.length == 0
        ? 1
        : Math.min(MOST, sizes[(int) ((1 - TOGETHER_SHARE) * sizes.length)]);
  }

  /** The usual pitch of each place from the top, in the fullest chords. */
  private static double[] homesCents(List<Track> tracks, int frames, int count) {
    List<double[]> chords = chords(tracks, frames);
    int full = Math.min(count, count(tracks, frames));
    double[] homes = new double[count];
    for (int voice = 0; voice < count && !chords.isEmpty(); voice++) {
      double place = count == 1 ? 0 : voice / (count - 1.0);
      // Voices that never part still have an order.
      homes[voice] =
          Series.median(
                  chords.stream()
                      .filter(chord -> chord.length >= full)
                      .mapToDouble(chord -> Series.at(chord, place * (chord.length - 1)))
                      .toArray())
              - voice;
    }
    return homes;
  }

  /**
   * Gives each player the voice that sounds when they play. Where that is no help, the order stays.
   */
  private static int[] voicesOfPlayers(List<Track> dealt, Players players, int frames) {
    double[][] costs = new double[players.count()][players.count()];
    for (int player = 0; player < costs.length; player++) {
      for (int voice = 0; voice < costs.length; voice++) {
        costs[player][voice] = player == voice ? 0 : 0.01 * frames;
      }
      for (Track track : dealt) {
        costs[player][track.voice()] += players.resting(player, track.frames());
      }
    }
    return Matching.cheapest(costs);
  }
}
