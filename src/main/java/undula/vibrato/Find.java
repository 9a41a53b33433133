package undula.vibrato;

import undula.dsp.Span;
import undula.music.Pitch;
import undula.salience.Trail;

/**
 * One vibrato in a mix. Frames are those of the sound.
 *
 * @param note the rough pitch of the passage and of the note around it
 * @param harmonics from 0 to 1: how well each follows the pitch
 * @param evidence in harmonics that agree fully for one cycle, the best harmonic apart
 * @param chance of vibrato there, as the network hears it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Find(
    Passage passage,
    Trail note,
    double centreCents,
    double extentCents,
    double[] harmonics,
    double evidence,
    double chance) {
  private static final double SAME_PARTIAL_CENTS = 25;

  /** How far from a vibrato's centre a partial's centre may be found. */
  static double roomCents(double extentCents) {
    return SAME_PARTIAL_CENTS + extentCents / 2;
  }

  public Span span() {
    return passage.span();
  }

  /** Its evidence for each frame. */
  double strength() {
    return evidence / span().length();
  }

  /** Whether a pitch is one of this note's harmonics. */
  boolean explains(double cents) {
    return Pitch.offHarmonicCents(cents, centreCents) < roomCents(extentCents);
  }

  /** Whether a pitch is one of this note's harmonics, or has this note as one of its own. */
  public boolean isAkinTo(double cents) {
    return explains(cents) || Pitch.offHarmonicCents(centreCents, cents) < roomCents(extentCents);
  }

  /** The rough pitch in some frames of its note. */
  double[] cents(Span frames) {
    return note.cutTo(frames).cents();
  }
}
