package undula.score;

import java.util.Collections;
import java.util.NavigableMap;

/**
 * What a score says of its harmony.
 *
 * @param keyed whether its bars' key signatures can be believed, which a MIDI file's cannot
 * @param rootsByS the root of each chord symbol, as semitones above C, by its time
 */
public record Harmony(boolean keyed, NavigableMap<Double, Integer> rootsByS) {
  public static final Harmony UNKNOWN = new Harmony(false, Collections.emptyNavigableMap());
}
