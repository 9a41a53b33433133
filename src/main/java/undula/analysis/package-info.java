/** The Java API: start at {@link undula.analysis.Analyser}. */
@NullMarked
package undula.analysis;

import org.jspecify.annotations.NullMarked;
