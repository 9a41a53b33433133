package undula.present.page;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import undula.io.audio.Excerpt;
import undula.music.Analysis;
import undula.music.CorrectionCounts;
import undula.music.Filming;
import undula.music.Settings;
import undula.present.text.Accompaniment;
import undula.present.text.CorrectionText;

/** What a reader must know before the figures: what was analysed, how, and who changed it. */
final class Scope {
  private Scope() {}

  static List<String> paragraphs(Analysis analysis) {
    return Stream.of(
            excerpt(analysis),
            transferSpeed(analysis.settings()),
            method(analysis),
            attribution(analysis),
            corrections(analysis.summary(analysis.parts()).corrections()))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  static boolean isSilentFilm(Analysis analysis) {
    return analysis.filming().filter(Filming::silent).isPresent();
  }

  /** A silent film has a pitch only from a given pitch track. */
  static boolean lacksPitch(Analysis analysis) {
    return isSilentFilm(analysis)
        && analysis.parts().stream()
            .flatMap(part -> part.notes().stream())
            .allMatch(note -> note.name().isEmpty());
  }

  private static String excerpt(Analysis analysis) {
    return analysis.startS() > 0 || analysis.settings().get(Excerpt.END) > 0
        ? "This is the excerpt from %s to %s. Times count from the start of the file."
            .formatted(clock(analysis.startS()), clock(analysis.endS()))
        : "";
  }

  private static String clock(double timeS) {
    long tenths = Math.round(10 * timeS);
    return String.format(Locale.ROOT, "%d:%04.1f", tenths / 600, tenths % 600 / 10.0);
  }

  private static String transferSpeed(Settings settings) {
    return settings.get(Excerpt.TRANSFER_SPEED) == 1
        ? ""
        : "The file is taken to play at "
            + settings.text(Excerpt.TRANSFER_SPEED)
            + " times the true speed, so pitches and rates are divided by that. Times, lengths and the sound are the file's.";
  }

  private static String method(Analysis analysis) {
    if (isSilentFilm(analysis)) {
      return lacksPitch(analysis)
          ? "The film has no sound. The left hand shows where there is vibrato and how fast it is, but not its pitch or extent."
          : "The film has no sound, so pitch and extent come from the given pitch track.";
    }
    if (Accompaniment.isIn(analysis)) {
      return analysis.foundNoSoloist()
          ? ""
          : "The soloist was followed through other sound, note by note"
              + Accompaniment.stretches(analysis).map(text -> ": " + text).orElse("")
              + ".";
    }
    if (analysis.isMix()) {
      return "This was analysed as a mix: where several things sound together, only the notes with vibrato are listed."
          + (analysis.parts().size() > 1 && analysis.filming().isEmpty()
              ? " Those that overlap are sorted into parts from high to low, so a part is not one player."
              : "");
    }
    return "";
  }

  private static String attribution(Analysis analysis) {
    if (analysis.parts().size() < 2 || lacksPitch(analysis)) {
      return "";
    }
    boolean scored =
        analysis.parts().stream()
            .flatMap(part -> part.notes().stream())
            .anyMatch(note -> !note.place().note().isEmpty());
    String caveat = ", so some notes may be credited to the wrong player.";
    if (analysis.filming().isPresent()) {
      return (scored
              ? "The score's parts were matched to the players by their movements"
              : "The parts were told apart by their sound and the players' movements")
          + caveat;
    }
    return analysis.isEnsemble() && !scored
        ? "The parts were told apart by their sound" + caveat
        : "";
  }

  private static String corrections(CorrectionCounts counts) {
    String kinds = CorrectionText.of(counts);
    return kinds.isEmpty() ? "" : "Corrected by a person: " + kinds + ".";
  }
}
