package undula.music;

import java.util.List;
import java.util.OptionalDouble;

/** The A of the equal-tempered scale that fits some notes best. */
final class Tuning {
  // Very long notes say no more about the tuning than those of a second.
  private static final double TELLING_S = 1;
  // Of the mean unit vector. Below this, the pitches keep to no scale of semitones.
  private static final double LEAST_CONCENTRATION = 0.4;
  // Rayleigh's statistic. Three equal notes that agree pass it, as one in ten random sets does.
  private static final double LEAST_RAYLEIGH = 2.3;

  private Tuning() {}

  /** The circular mean of the notes' places within their semitone, around a given A. */
  static OptionalDouble a4Hz(List<Note> notes, double nearHz) {
    double x = 0;
    double y = 0;
    double weights = 0;
    double squares = 0;
    for (Note note : notes) {
      double hz = note.figures().orNaN(Figure.PITCH_HZ);
      if (note.verdict() != Verdict.CANNOT_TELL && !Double.isNaN(hz)) {
        double angle = 2 * Math.PI * Pitch.deviationCents(hz, nearHz) / 100;
        double weight = Math.min(TELLING_S, note.time().durationS());
        x += weight * Math.cos(angle);
        y += weight * Math.sin(angle);
        weights += weight;
        squares += weight * weight;
      }
    }
    double length = Math.hypot(x, y);
    return length > LEAST_CONCENTRATION * weights && length * length > LEAST_RAYLEIGH * squares
        ? OptionalDouble.of(Pitch.hz(Pitch.cents(nearHz) + 100 * Math.atan2(y, x) / (2 * Math.PI)))
        : OptionalDouble.empty();
  }
}
