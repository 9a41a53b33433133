/** The methods of Dinesh, Li, Liu, Duan and Sharma (2017). */
@NullMarked
package undula.published.dinesh;

import org.jspecify.annotations.NullMarked;
