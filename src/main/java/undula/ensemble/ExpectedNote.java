package undula.ensemble;

import java.util.Optional;
import undula.music.Ornament;
import undula.music.Place;
import undula.signal.Span;

/**
 * A note that a score or the voices expect, before it is measured.
 *
 * @param part counted from 0
 * @param probability 1 for a note of a score; less for one that was found in the sound
 * @param fixedPitch whether its instrument cannot bend it, as a piano cannot
 * @param ornament the trill or tremolo of a score, in which vibrato cannot be told
 */
record ExpectedNote(
    int part,
    Span frames,
    double cents,
    double probability,
    boolean fixedPitch,
    Optional<Ornament> ornament,
    Place place) {
  ExpectedNote inPart(int other) {
    return new ExpectedNote(other, frames, cents, probability, fixedPitch, ornament, place);
  }

  ExpectedNote during(Span other) {
    return new ExpectedNote(part, other, cents, probability, fixedPitch, ornament, place);
  }

  ExpectedNote with(Optional<Ornament> other) {
    return new ExpectedNote(part, frames, cents, probability, fixedPitch, other, place);
  }

  ExpectedNote at(double otherCents, double otherProbability) {
    return new ExpectedNote(
        part, frames, otherCents, otherProbability, fixedPitch, ornament, place);
  }
}
