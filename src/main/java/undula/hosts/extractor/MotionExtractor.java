package undula.hosts.extractor;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import undula.io.files.InputLimits;
import undula.io.links.Links;
import undula.io.links.Motion;
import undula.music.Figure;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.sources.voices.Voices;
import undula.present.text.LabelText;
import undula.signal.Chunk;
import undula.signal.Intake;
import undula.signal.Spool;
import undula.study.batch.Run;

/** The {@code motion} plugin: one player of the linked film. */
final class MotionExtractor implements Extractor {
  private static final Parameter PLAYER =
      Parameter.number(
              "player",
              "Player",
              "",
              1,
              Voices.MOST,
              1,
              "The player to show, counted from the left")
          .inStepsOf(1);

  private static final Output REGIONS =
      Output.of(
          "motion-regions",
          "Player's vibrato",
          "cycles/s",
          Output.Shape.REGIONS,
          "Each passage of vibrato, from picture and sound. Its value is the rate");
  private static final Output HAND =
      Output.of(
          "hand",
          "Hand displacement",
          "pixels",
          Output.Shape.CURVE,
          "The left hand's swing along the fingerboard");
  private static final Output RATE =
      Output.of(
              "motion-rate",
              "Player's vibrato rate",
              "cycles/s",
              Output.Shape.CURVE,
              "The rate within those passages")
          .scaled(3, 11);
  private static final Output PLAYING =
      Output.of(
          "playing", "Playing", "", Output.Shape.REGIONS, "Each stretch in which the player plays");

  @Override
  public String id() {
    return "motion";
  }

  @Override
  public String name() {
    return "Undula Motion";
  }

  @Override
  public String description() {
    return "Shows a player's left hand, vibrato, play and rest. It needs a film that 'undula link' has tied to the recording";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(ChunkRun.CHANNEL, PLAYER, NoteFilter.MIN_CONFIDENCE, NoteFilter.MIN_NOTE_LENGTH);
  }

  @Override
  public List<Output> outputs() {
    return List.of(REGIONS, HAND, RATE, PLAYING);
  }

  @Override
  public Run start(Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    int channel = (int) settings.get(ChunkRun.CHANNEL);
    InputLimits.checkFormat(rateHz, channels);
    Intake.checkChannel(channels, channel);
    Spool spool = new Spool();
    Intake<Chunk> intake = new Intake<>(rateHz, channels, channel, Function.identity(), spool::add);
    return new Run() {
      @Override
      public void push(float[][] samples, int from, int count) {
        intake.push(samples, from, count);
      }

      @Override
      public void finish() {
        intake.finish();
        List<Motion.Player> players =
            new Links(Links.usualFolder(), Feature::warn)
                .motion(spool, intake.durationS())
                .players();
        int player = (int) settings.get(PLAYER);
        if (player <= players.size()) {
          emit(players.get(player - 1), player, NoteFilter.of(settings), features);
        } else {
          Feature.warn(
              players.isEmpty()
                  ? "no film is linked to this sound; run 'undula link' on the film"
                  : "the film shows no player " + player);
        }
      }

      @Override
      public void close() {
        intake.close();
        spool.close();
      }
    };
  }

  private static void emit(
      Motion.Player player, int number, NoteFilter filter, Consumer<Feature> features) {
    if (player.swings().stream().anyMatch(swing -> swing.confidence() == null)) {
      Feature.warn(
          "the link holds no confidences, so nothing is marked as doubtful; link the film again");
    }
    for (Motion.Swing swing : player.swings()) {
      double extentCents = Objects.requireNonNullElse(swing.extentCents(), Double.NaN);
      features.accept(
          Feature.of(
              REGIONS,
              swing.time(),
              Feature.rounded(swing.rateHz(), Figure.RATE_HZ.decimals()),
              LabelText.ofPassage(swing.rateHz(), extentCents, swing.counts(filter))));
    }
    player
        .activity()
        .forEach(
            time ->
                features.accept(Feature.of(PLAYING, time, number, "Player " + number + " plays")));
    emit(HAND, player.handPx(), features);
    emit(RATE, player.rateHz(), features);
  }

  private static void emit(
      Output output, List<@Nullable Float> values, Consumer<Feature> features) {
    for (int frame = 0; frame < values.size(); frame++) {
      Float value = values.get(frame);
      if (value != null) {
        features.accept(Feature.ofFrame(output, frame, value));
      }
    }
  }
}
