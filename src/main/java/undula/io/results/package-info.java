/** A result's tables, its JSON, and other programs' files. */
@NullMarked
package undula.io.results;

import org.jspecify.annotations.NullMarked;
