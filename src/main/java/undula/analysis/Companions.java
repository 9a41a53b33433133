package undula.analysis;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import undula.io.audio.Excerpt;
import undula.pipeline.model.Players;
import undula.published.dinesh.PitchModel;
import undula.score.Score;
import undula.video.Activity;

/**
 * What tells the players of an ensemble apart.
 *
 * @param transposition the semitones that the sound lies above the score; empty to find them
 * @param players null unless voices are to be found in the sound
 * @param model null for the one that is shipped
 * @param linked whether a score that is linked to the sound comes before the voices
 */
record Companions(
    @Nullable Score score,
    OptionalInt transposition,
    @Nullable Players players,
    @Nullable PitchModel model,
    boolean linked) {
  static final Companions NONE = new Companions(null, OptionalInt.empty(), null, null, false);

  Companions with(Score given) {
    return new Companions(given, transposition, players, model, linked);
  }

  Companions withTransposition(int semitones) {
    return new Companions(score, OptionalInt.of(semitones), players, model, linked);
  }

  Companions with(Players given) {
    return new Companions(score, transposition, given, model, linked);
  }

  Companions with(PitchModel given) {
    return new Companions(score, transposition, players, given, linked);
  }

  Companions withLinks() {
    return new Companions(score, transposition, players, model, true);
  }

  /** With the players' activity in the time of an excerpt's analysis. */
  Companions within(Excerpt excerpt) {
    return players == null || players.activity().isEmpty()
        ? this
        : with(
            Players.watched(
                players.activity().stream()
                    .map(playing -> excerpt.within(Activity.intervals(playing)))
                    .toList()));
  }

  /** Whether they say who the players are, so that the whole recording is heard first. */
  boolean nameParts() {
    return score != null || players != null || linked;
  }
}
