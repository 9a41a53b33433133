/** Finds the notes of several players without a score, and streams them into voices. Internal. */
@NullMarked
package undula.voices;

import org.jspecify.annotations.NullMarked;
