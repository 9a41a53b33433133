/** Scores and films that are stored under a fingerprint of their sound. */
@NullMarked
package undula.io.links;

import org.jspecify.annotations.NullMarked;
