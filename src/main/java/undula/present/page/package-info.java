/** The HTML report. */
@NullMarked
package undula.present.page;

import org.jspecify.annotations.NullMarked;
