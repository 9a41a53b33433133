/** Groups of results, side by side. */
@NullMarked
package undula.study.compare;

import org.jspecify.annotations.NullMarked;
