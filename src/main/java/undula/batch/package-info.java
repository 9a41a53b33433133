/** Many files: their names, their results on disk, and the work on them. Internal. */
@NullMarked
package undula.batch;

import org.jspecify.annotations.NullMarked;
