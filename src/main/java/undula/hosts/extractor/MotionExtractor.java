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
import undula.music.Interval;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Settings;
import undula.pipeline.sources.voices.Voices;
import undula.present.text.LabelText;
import undula.signal.Chunk;
import undula.signal.Intake;
import undula.signal.Spool;

/** The {@code motion} plugin: one player of the linked film. */
final class MotionExtractor {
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
      Output.regions(
          "motion-regions",
          "Player's vibrato",
          "cycles/s",
          "Each passage of vibrato, from picture and sound. Its value is the rate");
  private static final Output HAND =
      Output.curve(
          "hand", "Hand displacement", "pixels", "The left hand's swing along the fingerboard");
  private static final Output RATE =
      Output.curve(
              "motion-rate", "Player's vibrato rate", "cycles/s", "The rate within those passages")
          .scaled(3, 11);
  private static final Output PLAYING =
      Output.regions("playing", "Playing", "", "Each stretch in which the player plays");

  static final Extractor PLUGIN =
      new Extractor(
          "motion",
          "Undula Motion",
          "Shows a player's left hand, vibrato, play and rest. It needs a film that 'undula link' has tied to the recording",
          List.of(Runs.CHANNEL, PLAYER, NoteFilter.MIN_CONFIDENCE, NoteFilter.MIN_NOTE_LENGTH),
          List.of(REGIONS, HAND, RATE, PLAYING),
          MotionExtractor::start);

  private MotionExtractor() {}

  private static Extractor.Run start(
      Settings settings, int rateHz, int channels, Consumer<Feature> features) {
    int channel = (int) settings.get(Runs.CHANNEL);
    InputLimits.checkFormat(rateHz, channels);
    Intake.checkChannel(channels, channel);
    Spool spool = new Spool();
    Intake<Chunk> intake = new Intake<>(rateHz, channels, channel, Function.identity(), spool::add);
    return new Extractor.Run(
        intake::push,
        () -> {
          intake.finish();
          Links links = new Links(Links.usualFolder(), Feature::warn);
          emit(links.motion(spool, intake.durationS()).players(), settings, features);
        },
        () -> {
          intake.close();
          spool.close();
        });
  }

  private static void emit(
      List<Motion.Player> players, Settings settings, Consumer<Feature> features) {
    int number = (int) settings.get(PLAYER);
    if (number > players.size()) {
      Feature.warn(
          players.isEmpty()
              ? "no film is linked to this sound; run 'undula link' on the film"
              : "the film shows no player " + number);
      return;
    }
    Motion.Player player = players.get(number - 1);
    NoteFilter filter = NoteFilter.of(settings);
    if (player.swings().stream().anyMatch(swing -> swing.confidence() == null)) {
      Feature.warn(
          "the link holds no confidences, so nothing is marked as doubtful; link the film again");
    }
    for (Motion.Swing swing : player.swings()) {
      double extentCents = Objects.requireNonNullElse(swing.extentCents(), Double.NaN);
      float rateHz = Feature.rounded(swing.rateHz(), Figure.RATE_HZ.decimals());
      String label = LabelText.ofPassage(swing.rateHz(), extentCents, swing.counts(filter));
      features.accept(Feature.of(REGIONS, swing.time(), rateHz, label));
    }
    for (Interval time : player.activity()) {
      features.accept(Feature.of(PLAYING, time, number, "Player " + number + " plays"));
    }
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
