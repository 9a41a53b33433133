/** Step 2: a note's exact F0, its cycles, and its rate and extent. */
@NullMarked
package undula.pipeline.measure;

import org.jspecify.annotations.NullMarked;
