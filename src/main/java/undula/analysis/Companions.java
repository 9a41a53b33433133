package undula.analysis;

import org.jspecify.annotations.Nullable;
import undula.score.Score;
import undula.voices.PitchModel;
import undula.voices.Players;

/**
 * What tells the players of an ensemble apart.
 *
 * @param players null unless voices are to be found in the sound
 * @param model null for the one that is shipped
 * @param linked whether a score that is linked to the sound comes before the voices
 */
record Companions(
    @Nullable Score score, @Nullable Players players, @Nullable PitchModel model, boolean linked) {
  static final Companions NONE = new Companions(null, null, null, false);

  Companions with(Score given) {
    return new Companions(given, players, model, linked);
  }

  Companions with(Players given) {
    return new Companions(score, given, model, linked);
  }

  Companions with(PitchModel given) {
    return new Companions(score, players, given, linked);
  }

  Companions withLinks() {
    return new Companions(score, players, model, true);
  }

  boolean isEnsemble() {
    return score != null || players != null || linked;
  }
}
