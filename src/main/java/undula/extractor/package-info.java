/**
 * The catalogue of plugins: their parameters, outputs and features, as hosts see them. Internal.
 */
@NullMarked
package undula.extractor;

import org.jspecify.annotations.NullMarked;
