/** Many recordings in one run. */
@NullMarked
package undula.study.batch;

import org.jspecify.annotations.NullMarked;
