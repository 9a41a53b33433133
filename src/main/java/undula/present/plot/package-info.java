/** Figures, and the film with its marks drawn on. */
@NullMarked
package undula.present.plot;

import org.jspecify.annotations.NullMarked;
