package undula.ensemble;

import undula.dsp.Span;
import undula.music.Place;

/**
 * A note that is known to be played, before it is measured.
 *
 * @param part counted from 0
 * @param cents the pitch that is expected
 * @param chance 1 for a note of a score; less for one that was found in the sound
 * @param shaken whether it is a trill or a tremolo, where vibrato cannot be told
 */
public record Entry(
    int part, Span frames, double cents, double chance, boolean shaken, Place place) {}
