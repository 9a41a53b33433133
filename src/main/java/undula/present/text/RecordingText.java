package undula.present.text;

import static undula.present.text.Words.count;
import static undula.present.text.Words.joined;
import static undula.present.text.Words.when;

import java.util.List;
import java.util.stream.Stream;
import undula.io.audio.Excerpt;
import undula.io.files.Decimals;
import undula.music.Analysis;
import undula.music.Filming;
import undula.music.Interval;
import undula.music.Note;
import undula.music.NoteFilter;
import undula.music.Parameter;
import undula.music.Pitch;
import undula.pipeline.network.SoloInstrument;

/** What is said of a recording besides the figures of its parts. */
public record RecordingText(Analysis analysis) {
  /** Where to turn if there is no soloist. */
  public static final String MIX_HINT = "--mode mix finds a section's vibrato";

  static final String NO_SOLOIST = "no soloist was heard; " + MIX_HINT;

  /** What a reader must know before the figures: what was analysed, how, and who changed it. */
  public List<Fact> scope() {
    return List.of(
        length(),
        speed(),
        Fact.of("Edits", corrections()),
        mode(),
        analysis.filming().map(this::film).orElse(Fact.NONE),
        Fact.of("Soloist", when(PartNames.isAccompanied(analysis), soloist())),
        Fact.of("Parts", attribution()));
  }

  /** What the figures can be held against. */
  public List<Fact> references() {
    // Notes a semitone lower fit the same scale, so A = 415 Hz reads as 440 unless it is given.
    String hz = Decimals.format(analysis.tuningHz().orElse(Double.NaN), 1);
    String tuning = "A = " + hz + " Hz, if it is within a quarter tone of " + option(Pitch.A4);
    return List.of(
        Fact.of("Tuning", when(!hz.isEmpty(), tuning)), TypicalVibrato.fact(analysis.settings()));
  }

  /** Sentences that explain the figures to a reader who has only the page. */
  public String glossary() {
    return joined(
        " ",
        "Rate counts the swings in a second.",
        when(
            !lacksPitch(),
            "Extent is how far the pitch swings to either side, in hundredths of a semitone."),
        Words.sentence(LeftOut.rule(NoteFilter.of(analysis.settings()))),
        SoloInstrument.of(analysis.settings()).isPresent()
            ? "Values that are not typical are not worse."
            : "No instrument was named, so nothing is compared with typical ranges. To name one, analyse with an option such as --instrument violin or --instrument soprano.");
  }

  public static boolean isSilentFilm(Analysis analysis) {
    return analysis.filming().filter(Filming::silent).isPresent();
  }

  /** A silent film has a pitch only from a given pitch track. */
  private boolean lacksPitch() {
    return isSilentFilm(analysis) && notes().allMatch(note -> note.name().isEmpty());
  }

  private Stream<Note> notes() {
    return analysis.parts().stream().flatMap(part -> part.notes().stream());
  }

  private String option(Parameter parameter) {
    return Words.option(parameter, analysis.settings().get(parameter));
  }

  private Fact length() {
    boolean excerpt = analysis.startS() > 0 || analysis.settings().get(Excerpt.END) > 0;
    String span =
        "the excerpt from %s to %s; times count from the start of the file"
            .formatted(Words.clock(analysis.startS()), Words.clock(analysis.endS()));
    return Fact.of("Length", FigureText.TOTAL_TIME.of(analysis.durationS()), when(excerpt, span));
  }

  private Fact speed() {
    return analysis.settings().get(Excerpt.TRANSFER_SPEED) == 1
        ? Fact.NONE
        : Fact.of(
            "Speed",
            "pitches and rates are divided by " + option(Excerpt.TRANSFER_SPEED),
            "times, lengths and the sound are the file's");
  }

  String corrections() {
    return Facts.corrections(analysis.summary(analysis.parts()).corrections());
  }

  private Fact mode() {
    return !analysis.isMix() || analysis.hasSoloist()
        ? Fact.NONE
        : Fact.of(
            "Mode",
            "mix, where only notes with vibrato are listed (see --mode)",
            when(
                analysis.parts().size() > 1 && analysis.filming().isEmpty(),
                "those that overlap are sorted into parts from high to low, so a part is not one player"));
  }

  private Fact film(Filming film) {
    long players = analysis.parts().stream().filter(part -> part.sight().isPresent()).count();
    return Fact.of(
        "Film",
        count(players, "player")
            + when(
                film.offsetS() != 0,
                ", from " + FigureText.DURATION.of(film.offsetS()) + " of the recording"),
        when(
            film.silent(),
            lacksPitch()
                ? "no sound, so only passages of vibrato are listed, without pitch or extent"
                : "no sound, so pitch and extent come from the given pitch track"));
  }

  private String soloist() {
    if (analysis.foundNoSoloist()) {
      return NO_SOLOIST;
    }
    List<Interval> tutti = analysis.tuttiStretches();
    return "part 1, heard with other sound"
        + when(
            !tutti.isEmpty(),
            ": solo for %s s, and tutti for %s s%s"
                .formatted(
                    wholeSeconds(analysis.soloStretches()),
                    wholeSeconds(tutti),
                    when(tutti.size() > 1, " in " + tutti.size() + " stretches")));
  }

  private static long wholeSeconds(List<Interval> times) {
    return Math.round(times.stream().mapToDouble(Interval::durationS).sum());
  }

  /** How notes came to their parts, unless a score alone says so. */
  private String attribution() {
    if (analysis.parts().size() < 2 || lacksPitch()) {
      return "";
    }
    boolean scored = notes().anyMatch(note -> !note.place().note().isEmpty());
    String caveat = ", so some notes may be credited to the wrong player";
    if (analysis.filming().isPresent()) {
      return (scored
              ? "matched to the players by their movements"
              : "told apart by their sound and the players' movements")
          + caveat;
    }
    return when(analysis.isEnsemble() && !scored, "told apart by their sound" + caveat);
  }
}
