package undula.video.fusion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.MeasuredNote;
import undula.pipeline.parts.PartNotes;
import undula.pipeline.sources.voices.Segment;
import undula.pipeline.sources.voices.VoiceLeading;
import undula.signal.Matching;
import undula.signal.Series;
import undula.signal.Span;

/** Decides which player plays which part, or which note. */
final class PlayerAssignment {
  private static final int MOST_RIVALS = 14;
  private static final int ROUNDS = 2;

  private PlayerAssignment() {}

  /** For each player the index of their part, or -1. Parts may be out of the picture. */
  static int[] parts(List<VisualEvidence> players, List<PartNotes> parts) {
    List<List<MeasuredNote>> notes = parts.stream().map(PartNotes::pitched).toList();
    double[][] affinities =
        players.stream()
            .map(
                player ->
                    notes.stream()
                        .mapToDouble(part -> part.stream().mapToDouble(player::affinity).sum())
                        .toArray())
            .toArray(double[][]::new);
    // Of a large score, only the parts that suit someone best are compared.
    int[] rivals =
        IntStream.range(0, parts.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    part ->
                        -Arrays.stream(affinities).mapToDouble(row -> row[part]).max().orElse(0)))
            .limit(MOST_RIVALS)
            .mapToInt(part -> part)
            .toArray();
    double[][] costs = new double[players.size()][Math.max(players.size(), rivals.length)];
    for (int player = 0; player < costs.length; player++) {
      for (int column = 0; column < rivals.length; column++) {
        costs[player][column] = -affinities[player][rivals[column]];
      }
    }
    return Arrays.stream(Matching.cheapest(costs))
        .map(column -> column < rivals.length ? rivals[column] : -1)
        .toArray();
  }

  /** Deals the notes of voices out again: first a part for each player, then those not seen. */
  static List<PartNotes> notes(List<VisualEvidence> players, List<PartNotes> voices) {
    List<Integer> order = new ArrayList<>(Arrays.stream(parts(players, voices)).boxed().toList());
    IntStream.range(0, voices.size()).filter(voice -> !order.contains(voice)).forEach(order::add);
    List<PartNotes> dealt = order.stream().map(voices::get).toList();
    List<MeasuredNote> notes =
        voices.stream()
            .flatMap(voice -> voice.notes().stream())
            .sorted(Comparator.comparingInt(note -> note.span().from()))
            .toList();
    List<Segment> segments =
        IntStream.range(0, notes.size())
            .mapToObj(i -> new Segment(notes.get(i).span(), notes.get(i).medianCents(), 1, i))
            .toList();
    List<double[]> affinities =
        notes.stream().map(note -> affinities(players, note, order.size())).toList();
    for (int round = 0; round < ROUNDS; round++) {
      double[] homes = dealt.stream().mapToDouble(PlayerAssignment::homeCents).toArray();
      int[] chosen =
          new VoiceLeading(segments, homes, (note, voice) -> -affinities.get(note)[voice]).voices();
      List<Span> frames =
          VoiceLeading.inTurn(
              notes.stream().map(MeasuredNote::span).toList(), chosen, homes.length);
      dealt =
          IntStream.range(0, order.size())
              .mapToObj(
                  voice ->
                      new PartNotes(
                          Lineup.Player.UNNAMED,
                          IntStream.range(0, chosen.length)
                              .filter(i -> chosen[i] == voice && frames.get(i).length() > 0)
                              .mapToObj(i -> notes.get(i).noteIn(frames.get(i)))
                              .toList()))
              .toList();
    }
    return dealt;
  }

  /** Against their mean, since the note sounds whoever plays it. */
  private static double[] affinities(List<VisualEvidence> players, MeasuredNote note, int voices) {
    double[] affinities =
        Arrays.copyOf(
            players.stream().mapToDouble(player -> player.affinity(note)).toArray(), voices);
    double mean = Series.mean(affinities);
    return Arrays.stream(affinities).map(affinity -> affinity - mean).toArray();
  }

  private static double homeCents(PartNotes voice) {
    return voice.notes().stream().mapToDouble(note -> note.medianCents() * note.frames()).sum()
        / Math.max(1, voice.notes().stream().mapToInt(MeasuredNote::frames).sum());
  }
}
