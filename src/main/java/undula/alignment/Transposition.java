package undula.alignment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import undula.music.Pitch;
import undula.score.Score;
import undula.score.ScoreNote;
import undula.signal.Range;

/**
 * How far a recording lies from its score.
 *
 * @param tuningCents how far its semitones lie above those of A = 440 Hz
 * @param shifts for each part, by how many of those semitones it lies above the score
 */
record Transposition(double tuningCents, List<Integer> shifts) {
  // From A = 392 to 466 Hz, a key may also be a historical pitch.
  private static final Range TUNING_SEMITONES = new Range(-2, 1);

  /** The pitch that a note is expected at, in cents above A = 440 Hz. */
  double cents(ScoreNote note) {
    return note.cents() + 100 * shifts.get(note.part()) + tuningCents;
  }

  /** A shift in the semitones of the user's A. */
  private static int named(int shift, double tuningCents, double a4Cents) {
    return (int) Math.round(shift + (tuningCents - a4Cents) / 100);
  }

  /** As in "3 semitones below". */
  private static String inWords(int semitones) {
    int size = Math.abs(semitones);
    String interval = size == 1 ? "1 semitone" : size + " semitones";
    return interval + (semitones < 0 ? " below" : " above");
  }

  /** What was found, as far as the user has not said it. */
  List<String> remarks(Score score, OptionalInt given, double a4Cents) {
    List<Integer> played = score.notes().stream().map(ScoreNote::part).distinct().sorted().toList();
    int whole = usualShift(score, played);
    if (given.isPresent()) {
      whole += 12 * Math.round((given.getAsInt() - named(whole, tuningCents, a4Cents)) / 12f);
    }
    int semitones = named(whole, tuningCents, a4Cents);
    List<String> remarks = new ArrayList<>();
    if (given.isEmpty() && semitones != 0) {
      long hz = Math.round(Pitch.hz(100 * whole + tuningCents));
      boolean mayBeTuning = TUNING_SEMITONES.holds(whole);
      remarks.add(
          "it sounds "
              + inWords(semitones)
              + " the score"
              + (mayBeTuning
                  ? "; if it is tuned to A = "
                      + hz
                      + " Hz, --a4 "
                      + hz
                      + " gives the notes the score's names"
                  : ""));
    }
    for (int part : played) {
      int octaves = (shifts.get(part) - whole) / 12;
      if (octaves != 0) {
        String name = score.partNames().get(part);
        remarks.add(
            "part "
                + (part + 1)
                + (name.isEmpty() ? "" : " (" + name + ")")
                + " sounds "
                + (Math.abs(octaves) == 1 ? "an octave" : Math.abs(octaves) + " octaves")
                + (octaves < 0 ? " lower" : " higher")
                + " than written"
                + (semitones == 0 ? "" : ", on top of the transposition"));
      }
    }
    return remarks;
  }

  /** A piano's, or else that of most parts. */
  private int usualShift(Score score, List<Integer> played) {
    List<Integer> fixed = played.stream().filter(score::hasFixedPitch).toList();
    List<Integer> votes = (fixed.isEmpty() ? played : fixed).stream().map(shifts::get).toList();
    return Collections.max(
        votes,
        Comparator.<Integer>comparingInt(shift -> Collections.frequency(votes, shift))
            .thenComparingInt(shift -> -Math.abs(shift)));
  }
}
