/** Filters, resampling, spectra, chunks of sound and inner loops. */
@NullMarked
package undula.signal;

import org.jspecify.annotations.NullMarked;
