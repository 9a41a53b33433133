package undula.ensemble;

import java.util.Optional;
import undula.dsp.Span;
import undula.music.Ornament;
import undula.music.Place;

/**
 * A note that is known to be played, before it is measured.
 *
 * @param part counted from 0
 * @param cents the pitch that is expected
 * @param chance 1 for a note of a score; less for one that was found in the sound
 * @param ornament the trill or tremolo of a score, in which vibrato cannot be told
 */
public record Entry(
    int part, Span frames, double cents, double chance, Optional<Ornament> ornament, Place place) {}
