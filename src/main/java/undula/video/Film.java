package undula.video;

import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import undula.io.audio.Excerpt;
import undula.io.audio.VideoReader;
import undula.io.files.BadFile;
import undula.music.Box;
import undula.music.Curve;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.sources.voices.Voices;
import undula.published.li.KltHandTracker;
import undula.signal.Workers;

/**
 * What a film shows.
 *
 * @param players from left to right
 * @param frames of 10 ms, in the recording
 */
public record Film(
    List<PlayerMotion> players, int frames, double framesPerS, List<String> warnings) {
  public static final Parameter PLAYERS =
      Parameter.number(
              "players",
              "Players",
              "",
              0,
              Voices.MOST,
              0,
              "The most players that a film may show. 0 finds their number")
          .inStepsOf(1);
  public static final Parameter MOTION =
      Parameter.choice(
          "motion",
          "Motion detector",
          List.of("cycles", "svm", "pca"),
          "How the left hand is judged: by its cycles, or by Vid-SVM or Vid-PCA of Li et al., which follow it at full resolution and overrule the sound");
  public static final Parameter PLAY_REST =
      Parameter.choice(
          "play-rest",
          "Play or rest",
          List.of("fused", "dinesh"),
          "How play is told from rest: from the picture and the notes together, or from the picture alone as by Dinesh et al., which then sets the polyphony");

  private static final int LEAST_STEPS = 4;

  /**
   * Reads a film.
   *
   * @param excerpt in the film's own time
   * @param hands where some of the left hands are
   * @param offsetS the time of the analysis at which that excerpt starts
   * @param frames the analysis's length, or 0 for the film's own
   */
  public static Film watch(
      Path file,
      Excerpt excerpt,
      Settings settings,
      List<Box> hands,
      double offsetS,
      int frames,
      DoubleConsumer progress)
      throws BadFile {
    try (VideoReader reader = VideoReader.open(file, excerpt);
        FlowSequence flows = new FlowSequence(Grid.of(reader.width(), reader.height()))) {
      int width = reader.width();
      int height = reader.height();
      for (Box box : hands) {
        if (!new Rectangle2D.Double(0, 0, width, height)
            .intersects(box.x(), box.y(), box.width(), box.height())) {
          throw new BadFile(
              file, "a hand's box lies outside its " + width + " by " + height + " pixels");
        }
      }
      flows.read(reader, progress);
      List<String> warnings = new ArrayList<>(reader.warnings());
      double shownS = reader.timeS() + (flows.size() > 0 ? flows.stepS() : 0);
      double endS = Math.min(shownS, excerpt.analysisS(excerpt.endS()));
      int length = frames > 0 ? frames : Curve.frame(endS);
      int most = (int) settings.get(PLAYERS);
      List<PlayerGaussian> gaussians =
          flows.size() < LEAST_STEPS
              ? List.of()
              : new PlayerLocaliser(flows).players(most, Math.min(most, hands.size()));
      if (gaussians.size() < most) {
        warnings.add(
            "only %s of the %s players could be seen; for players who sit behind each other, give each a --hand"
                .formatted(gaussians.size(), most));
      }
      if (gaussians.size() > 1 && !flows.cutsS().isEmpty()) {
        warnings.add(
            "the film has cuts, and players are told apart only by their place in the picture");
      }
      FrameTimes times = new FrameTimes(flows.timesS(), offsetS, length);
      boolean dinesh = settings.get(PLAY_REST) != 0;
      List<PlayerTracker> trackers =
          Workers.map(
              gaussians,
              each -> new PlayerTracker(flows, each, reader.pixelAspect(), hands, dinesh));
      List<List<double[]>> moves =
          settings.get(MOTION) == 0 || gaussians.isEmpty()
              ? trackers.stream().map(PlayerTracker::moves).toList()
              : KltHandTracker.moves(
                  file,
                  excerpt,
                  trackers.stream().map(PlayerTracker::handBoxes).toList(),
                  flows.timesS());
      List<PlayerMotion> players =
          Workers.map(
              IntStream.range(0, gaussians.size()).boxed().toList(),
              i -> trackers.get(i).motion(times, moves.get(i)));
      return new Film(players, length, 1 / flows.stepS(), warnings);
    }
  }
}
