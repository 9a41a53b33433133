package undula.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.dsp.Matching;
import undula.dsp.Series;
import undula.voices.Track;
import undula.voices.VoiceLeading;

/** Decides which player plays which part, or which note. */
final class Casting {
  private static final int MOST_RIVALS = 14;
  private static final int ROUNDS = 2;

  private Casting() {}

  /** For each player the index of their part, or -1. Parts may be out of the picture. */
  static int[] parts(List<Seen> players, List<List<Piece>> parts) {
    double[][] claims =
        players.stream()
            .map(
                player ->
                    parts.stream()
                        .mapToDouble(part -> part.stream().mapToDouble(player::claim).sum())
                        .toArray())
            .toArray(double[][]::new);
    // Of a large score, only the parts that someone claims most are compared.
    int[] rivals =
        IntStream.range(0, parts.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    part -> -Arrays.stream(claims).mapToDouble(row -> row[part]).max().orElse(0)))
            .limit(MOST_RIVALS)
            .mapToInt(part -> part)
            .toArray();
    double[][] costs = new double[players.size()][Math.max(players.size(), rivals.length)];
    for (int player = 0; player < costs.length; player++) {
      for (int column = 0; column < rivals.length; column++) {
        costs[player][column] = -claims[player][rivals[column]];
      }
    }
    return Arrays.stream(Matching.cheapest(costs))
        .map(column -> column < rivals.length ? rivals[column] : -1)
        .toArray();
  }

  /** Deals the notes of voices out again: first a part for each player, then those not seen. */
  static List<List<Piece>> notes(List<Seen> players, List<List<Piece>> voices) {
    List<Integer> order = new ArrayList<>(Arrays.stream(parts(players, voices)).boxed().toList());
    IntStream.range(0, voices.size()).filter(voice -> !order.contains(voice)).forEach(order::add);
    List<List<Piece>> dealt = order.stream().map(voices::get).toList();
    List<Piece> pieces =
        voices.stream()
            .flatMap(List::stream)
            .sorted(Comparator.comparingInt(piece -> piece.frames().from()))
            .toList();
    List<Track> tracks =
        pieces.stream()
            .map(piece -> new Track(piece.frames(), piece.centreCents(), 1, -1))
            .toList();
    List<double[]> claims =
        pieces.stream().map(piece -> claims(players, piece, order.size())).toList();
    for (int round = 0; round < ROUNDS; round++) {
      double[] homes = dealt.stream().mapToDouble(Casting::homeCents).toArray();
      int[] chosen =
          new VoiceLeading(tracks, homes, (track, voice) -> -claims.get(track)[voice]).voices();
      dealt =
          IntStream.range(0, order.size())
              .mapToObj(
                  voice ->
                      IntStream.range(0, chosen.length)
                          .filter(i -> chosen[i] == voice)
                          .mapToObj(pieces::get)
                          .toList())
              .toList();
    }
    return dealt;
  }

  /** Against their mean, since the note sounds whoever plays it. */
  private static double[] claims(List<Seen> players, Piece piece, int voices) {
    double[] claims =
        Arrays.copyOf(
            players.stream().mapToDouble(player -> player.claim(piece)).toArray(), voices);
    double mean = Series.mean(claims);
    return Arrays.stream(claims).map(claim -> claim - mean).toArray();
  }

  private static double homeCents(List<Piece> pieces) {
    return pieces.stream().mapToDouble(piece -> piece.centreCents() * piece.frames().length()).sum()
        / Math.max(1, pieces.stream().mapToInt(piece -> piece.frames().length()).sum());
  }
}
