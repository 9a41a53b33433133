package undula.synthesis.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import undula.music.Note;
import undula.music.Part;
import undula.score.Bar;
import undula.score.Score;
import undula.score.ScoreNote;

/** A score as the rules read it: its phrases, its harmony and its dynamics. */
public final class Reading {
  // Ours, for an arch of 1 at a strength of 1.
  static final double ARCH_DB = 6;
  static final double ARCH_SLOWING = 0.2;

  private static final double DB_PER_VELOCITY = 0.25;
  private static final double FORTE = 90;

  private final Score score;
  private final List<Phrases> phrases;
  private final Charge charge;

  /** Takes phrases for all parts, or null to find each part's own. */
  public Reading(Score score, @Nullable Phrases given) {
    this.score = score;
    phrases =
        IntStream.range(0, score.partNames().size())
            .mapToObj(part -> given != null ? given : Phrases.of(score, part))
            .toList();
    charge = new Charge(score);
  }

  /** Notes that were heard, read as if they had been written as they are played. */
  public static Reading ofHeard(List<Part> parts) {
    List<ScoreNote> notes = new ArrayList<>();
    List<Note> all = parts.stream().flatMap(part -> pitched(part).stream()).toList();
    double turn = Math.PI / 50;
    double tuning =
        Math.atan2(
                all.stream().mapToDouble(note -> Math.sin(turn * note.pitchCents())).sum(),
                all.stream().mapToDouble(note -> Math.cos(turn * note.pitchCents())).sum())
            / turn;
    for (Part part : parts) {
      int index = parts.indexOf(part);
      for (Note note : pitched(part)) {
        double midi = 69 + Math.rint((note.pitchCents() - tuning) / 100);
        double startS = note.time().startS();
        notes.add(
            new ScoreNote(
                index, midi, startS, note.time().endS(), (int) startS, 1, FORTE, Set.of()));
      }
    }
    int seconds = 1 + (int) notes.stream().mapToDouble(ScoreNote::endS).max().orElse(0);
    List<Bar> bars =
        IntStream.range(0, seconds).mapToObj(bar -> new Bar("", bar, bar + 1, 0, false)).toList();
    return new Reading(new Score(parts.stream().map(Part::name).toList(), notes, bars), null);
  }

  static List<Note> pitched(Part part) {
    return part.notes().stream().filter(note -> !note.name().isEmpty()).toList();
  }

  public Score score() {
    return score;
  }

  double charge(ScoreNote written) {
    return charge.of(written);
  }

  static double dynamicDb(ScoreNote note) {
    return DB_PER_VELOCITY * (note.velocity() - FORTE);
  }

  double levelArch(ScoreNote written) {
    return phrases.get(written.part()).arch(written.startS(), written.endS());
  }

  /** All parts keep time with the first. */
  double timingArch(double writtenS) {
    return phrases.get(0).arch(writtenS);
  }
}
