package undula.pipeline.sources.voices;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.model.Players;
import undula.pipeline.network.NetworkPass;
import undula.published.dinesh.LikeliestPitches;
import undula.published.dinesh.PitchModel;
import undula.signal.Spool;

/** The notes of a whole recording, whoever plays them. */
public final class MultiPitch {
  public static final Parameter METHOD =
      Parameter.choice(
          "multipitch",
          "Multi-pitch method",
          List.of("network", "duan"),
          "How voices are found without a score: by the network, voice leading and timbre, or by the likelihood and the clustering of Duan et al.");

  // Below the loudest note lie only echo and the noise of the room.
  private static final double RANGE_DB = 45;

  private MultiPitch() {}

  public static boolean isPublished(Settings settings) {
    return settings.get(METHOD) != 0;
  }

  /** In order of time. */
  static List<HeardNote> byNetwork(Spool spool, Settings settings) {
    return notes(spool, settings, block -> new NoteTracker(block).notes());
  }

  /** The same from the published likelihood, which is certain of each pitch that it gives. */
  static List<HeardNote> published(
      Spool spool, Settings settings, PitchModel model, Players players) {
    return notes(
        spool,
        settings,
        block ->
            new NoteTracker(block)
                .notes(
                    LikeliestPitches.in(block.sound(), model, players).stream()
                        .limit(block.posteriors().rows())
                        .map(
                            row ->
                                Arrays.stream(row)
                                    .mapToObj(cents -> new PitchSalience.Peak(cents, 1))
                                    .toList())
                        .toList()));
  }

  private static List<HeardNote> notes(
      Spool spool, Settings settings, Function<NetworkPass.Block, List<HeardNote>> ofBlock) {
    List<HeardNote> notes = NoteTracker.joined(NetworkPass.over(spool, settings, ofBlock));
    double loudestDb =
        notes.stream().mapToDouble(note -> note.timbre().strongestDb()).max().orElse(0);
    return notes.stream()
        .filter(note -> note.timbre().strongestDb() > loudestDb - RANGE_DB)
        .toList();
  }
}
