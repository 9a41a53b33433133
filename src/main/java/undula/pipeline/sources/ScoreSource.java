package undula.pipeline.sources;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import undula.alignment.Alignment;
import undula.io.audio.Excerpt;
import undula.music.Settings;
import undula.pipeline.model.ExpectedNote;
import undula.pipeline.model.Lineup;
import undula.pipeline.model.NoteHypothesis;
import undula.pipeline.model.PitchLimits;
import undula.pipeline.model.Precision;
import undula.score.Score;
import undula.signal.Spool;

/** The notes of a score, where the alignment has placed them. */
public record ScoreSource(Lineup lineup, List<String> warnings) implements NoteSource {
  /**
   * Aligns a score with a whole recording.
   *
   * @param transposition the semitones that the recording lies above the score; empty to find them
   */
  public static ScoreSource of(
      Score score, Spool spool, OptionalInt transposition, Settings settings) {
    Alignment alignment = Alignment.of(score, spool, settings, transposition);
    Map<Boolean, List<ExpectedNote>> withinLimits =
        alignment.notes().stream()
            .map(
                placed ->
                    new ExpectedNote(
                        placed.note().part(),
                        placed.frames(),
                        alignment.cents(placed),
                        score.hasFixedPitch(placed.note().part()),
                        placed.note().ornament(),
                        score.place(placed.note())))
            .distinct()
            .collect(
                Collectors.partitioningBy(note -> PitchLimits.cents(settings).holds(note.cents())));
    List<Lineup.Player> players =
        IntStream.range(0, score.partNames().size())
            .mapToObj(
                part ->
                    new Lineup.Player(
                        score.partNames().get(part),
                        score.hasFixedPitch(part),
                        true,
                        withinLimits.getOrDefault(true, List.of()).stream()
                            .filter(note -> note.part() == part)
                            .toList()))
            .toList();
    List<String> warnings = new ArrayList<>(alignment.warnings(Excerpt.of(settings)::fileS));
    PitchLimits.leftOut(withinLimits.getOrDefault(false, List.of()).size())
        .ifPresent(warnings::add);
    return new ScoreSource(new Lineup(players, false), warnings);
  }

  @Override
  public Precision precision() {
    return Precision.EXPECTED;
  }

  @Override
  public Optional<List<NoteHypothesis>> notes(FramedChunk chunk) {
    return Optional.of(
        ExpectedPitch.of(
            chunk,
            lineup.players().stream().flatMap(player -> player.expected().stream()).toList(),
            List.of()));
  }
}
