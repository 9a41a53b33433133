/** A note, as one step hands it to the next. */
@NullMarked
package undula.pipeline.model;

import org.jspecify.annotations.NullMarked;
