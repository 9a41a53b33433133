/** The rules of Schoonderwaldt and Friberg (2001), and fitting them to a player. */
@NullMarked
package undula.synthesis.rules;

import org.jspecify.annotations.NullMarked;
