/** Performances of one piece, paired note by note with a reference. Internal. */
@NullMarked
package undula.study.pairs;

import org.jspecify.annotations.NullMarked;
