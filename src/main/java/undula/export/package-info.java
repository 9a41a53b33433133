/** Tables, JSON, plots and summaries of an analysis. Internal. */
@NullMarked
package undula.export;

import org.jspecify.annotations.NullMarked;
