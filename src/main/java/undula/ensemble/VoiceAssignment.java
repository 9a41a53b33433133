package undula.ensemble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import undula.pipeline.sources.voices.ConstrainedClustering;
import undula.pipeline.sources.voices.Players;
import undula.pipeline.sources.voices.Track;
import undula.pipeline.sources.voices.VoiceLeading;
import undula.signal.Span;

/** Settles the voice of each measured note, now that its timbre is known. */
final class VoiceAssignment {
  private static final int ROUNDS = 2;
  // For each frame, and each squared unit by which another voice's timbre is nearer.
  private static final double TIMBRE_COST = 0.03;
  private static final double MOST_TIMBRE_COST = 0.5;

  private VoiceAssignment() {}

  /** By the constrained clustering of Duan et al. Takes notes in order of time. */
  static List<EnsembleNote> published(List<EnsembleNote> notes, Players players) {
    return inVoices(
        notes, clustered(notes, notes.stream().map(Timbre::published).toList(), players), players);
  }

  /** By the same clustering, and then by voice leading that heeds each voice's timbre. */
  static List<EnsembleNote> of(List<EnsembleNote> notes, Players players) {
    List<double[]> timbres = notes.stream().map(Timbre::of).toList();
    List<Track> tracks =
        notes.stream().map(note -> new Track(note.frames(), note.centreCents(), 1, -1)).toList();
    int[] voices = clustered(notes, timbres, players);
    for (int round = 0; round < ROUNDS; round++) {
      double[][] centroids = means(notes, timbres, voices, players.count());
      double[][] homes =
          means(
              notes,
              notes.stream().map(note -> new double[] {note.centreCents()}).toList(),
              voices,
              players.count());
      double[][] costs = new double[notes.size()][players.count()];
      for (int i = 0; i < costs.length; i++) {
        int note = i;
        double[] squares =
            Arrays.stream(centroids)
                .mapToDouble(
                    centroid -> Math.pow(MathArrays.distance(centroid, timbres.get(note)), 2))
                .toArray();
        double least = Arrays.stream(squares).min().orElseThrow();
        Span frames = notes.get(i).frames();
        Arrays.setAll(
            costs[i],
            voice ->
                Math.min(MOST_TIMBRE_COST, TIMBRE_COST * (squares[voice] - least)) * frames.length()
                    + players.restingCost(voice, frames));
      }
      voices =
          new VoiceLeading(
                  tracks,
                  Arrays.stream(homes).mapToDouble(home -> home[0]).toArray(),
                  (track, voice) -> costs[track][voice])
              .voices();
    }
    return inVoices(notes, voices, players);
  }

  private static int[] clustered(
      List<EnsembleNote> notes, List<double[]> timbres, Players players) {
    return new ConstrainedClustering(
            notes.stream().map(EnsembleNote::frames).toList(),
            timbres,
            notes.stream().mapToInt(note -> note.hypothesis().part()).toArray(),
            players)
        .settled();
  }

  /** For each voice, the mean of some values of its notes, by their length. */
  private static double[][] means(
      List<EnsembleNote> notes, List<double[]> values, int[] voices, int count) {
    double[][] means = new double[count][];
    for (int voice = 0; voice < count; voice++) {
      double[] sums = new double[values.isEmpty() ? 1 : values.get(0).length];
      double frames = 1e-9;
      for (int i = 0; i < voices.length; i++) {
        // A voice without notes gets the mean of all.
        double weight = notes.get(i).frames().length() * (voices[i] == voice ? 1 : 1e-6);
        sums = MathArrays.ebeAdd(sums, MathArrays.scale(weight, values.get(i)));
        frames += weight;
      }
      means[voice] = MathArrays.scale(1 / frames, sums);
    }
    return means;
  }

  /** Each note ends where the next one of its voice starts. A voice of -1 drops it. */
  private static List<EnsembleNote> inVoices(
      List<EnsembleNote> notes, int[] voices, Players players) {
    List<Span> frames =
        VoiceLeading.inTurn(
            notes.stream().map(EnsembleNote::frames).toList(), voices, players.count());
    return IntStream.range(0, voices.length)
        .filter(i -> frames.get(i).length() > 0)
        .mapToObj(i -> notes.get(i).cutTo(frames.get(i)).inPart(voices[i]))
        .toList();
  }
}
