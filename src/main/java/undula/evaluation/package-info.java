/** Scoring analyses against labelled notes. */
@NullMarked
package undula.evaluation;

import org.jspecify.annotations.NullMarked;
