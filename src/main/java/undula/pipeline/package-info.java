/**
 * From sound to notes, in four steps: {@code sources}, {@code measure}, {@code judge} and {@code
 * parts}.
 */
@NullMarked
package undula.pipeline;

import org.jspecify.annotations.NullMarked;
