/** The correlogram and the filters of Gleiser, Friberg and Granqvist (1998). */
@NullMarked
package undula.published.gleiser;

import org.jspecify.annotations.NullMarked;
