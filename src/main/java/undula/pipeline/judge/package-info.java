/** Step 3: a note's verdict, with its probability. */
@NullMarked
package undula.pipeline.judge;

import org.jspecify.annotations.NullMarked;
