package undula.pipeline.model;

import java.util.Optional;
import undula.music.Ornament;
import undula.music.Place;
import undula.signal.Span;

/**
 * A note that a score or a user's table has, before anything is heard of it.
 *
 * @param part counted from 0
 * @param fixedPitch whether its instrument cannot bend it, as a piano cannot
 * @param ornament a written trill or tremolo, in which vibrato cannot be told
 */
public record ExpectedNote(
    int part,
    Span frames,
    double cents,
    boolean fixedPitch,
    Optional<Ornament> ornament,
    Place place) {
  /** One without a score. */
  public ExpectedNote(int part, Span frames, double cents) {
    this(part, frames, cents, false, Optional.empty(), Place.NONE);
  }
}
