/** Generated soloists, piano and hall, with their labels. */
@NullMarked
package undula.study.scenes;

import org.jspecify.annotations.NullMarked;
