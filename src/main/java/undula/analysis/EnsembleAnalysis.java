package undula.analysis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import undula.alignment.Alignment;
import undula.dsp.Range;
import undula.dsp.Spool;
import undula.ensemble.Ensemble;
import undula.links.Links;
import undula.media.BadFile;
import undula.music.Pitch;
import undula.music.Settings;
import undula.score.Score;
import undula.score.ScoreFile;
import undula.voices.PitchModel;
import undula.voices.Players;
import undula.voices.Voices;

/** The analysis of each player, which starts once the whole recording has been heard. */
final class EnsembleAnalysis {
  /** About how often the sound is gone through. */
  static final int PASSES = 6;

  private static final int MOST_LISTED = 5;
  private static final double USUAL_TUNING_CENTS = 50;

  private EnsembleAnalysis() {}

  static Ensemble measure(
      Spool spool,
      double durationS,
      Settings settings,
      Companions companions,
      List<String> warnings) {
    if (companions.score() != null) {
      return withScore(spool, companions.score(), settings, warnings);
    }
    Optional<Path> linked =
        !companions.linked()
            ? Optional.empty()
            : new Links(Links.usualFolder(), warnings::add)
                .find(spool, durationS)
                .map(link -> link.companions().get("score"));
    try {
      if (linked.isPresent()) {
        return withScore(spool, ScoreFile.read(linked.get()), settings, warnings);
      }
    } catch (BadFile | IllegalArgumentException e) {
      warnings.add("the linked score was left out: " + e.getMessage());
    }
    PitchModel model = Objects.requireNonNullElseGet(companions.model(), PitchModel::shipped);
    Players players = Objects.requireNonNullElse(companions.players(), Players.of(0));
    return Ensemble.of(spool, Voices.of(spool, settings, model, players), settings);
  }

  private static Ensemble withScore(
      Spool spool, Score score, Settings settings, List<String> warnings) {
    Alignment alignment = Alignment.of(score, spool);
    warnings.addAll(warnings(alignment, settings));
    return Ensemble.of(spool, score, alignment, settings);
  }

  private static List<String> warnings(Alignment alignment, Settings settings) {
    List<String> warnings = new ArrayList<>();
    List<Range> strange = alignment.strangeS();
    if (!strange.isEmpty()) {
      String times =
          strange.stream()
              .limit(MOST_LISTED)
              .map(range -> Math.round(range.from()) + " to " + Math.round(range.to()) + " s")
              .collect(Collectors.joining(", "));
      warnings.add(
          "the score does not fit the sound from "
              + times
              + (strange.size() > MOST_LISTED ? " and more" : "")
              + "; no notes are listed there");
    }
    if (Math.abs(alignment.tuningCents() - Pitch.cents(settings.get(Pitch.A4)))
        > USUAL_TUNING_CENTS) {
      long hz = Math.round(Pitch.hz(alignment.tuningCents()));
      warnings.add(
          "it is tuned to about A = "
              + hz
              + " Hz; with --a4 "
              + hz
              + " the notes get the score's names");
    }
    return warnings;
  }
}
