/** Vibrato from rules, a violin to play it, and the fit of the rules to a performance. Internal. */
@NullMarked
package undula.synthesis;

import org.jspecify.annotations.NullMarked;
