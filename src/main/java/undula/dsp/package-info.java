/** Filters, windows, fits and inner loops. Internal. */
@NullMarked
package undula.dsp;

import org.jspecify.annotations.NullMarked;
