/**
 * The methods of Li, Dinesh, Sharma and Duan (2017): vibrato from a pitch, and from a left hand.
 */
@NullMarked
package undula.published.li;

import org.jspecify.annotations.NullMarked;
