/** The sound of a performance: a modelled violin, or samples. */
@NullMarked
package undula.synthesis.violin;

import org.jspecify.annotations.NullMarked;
