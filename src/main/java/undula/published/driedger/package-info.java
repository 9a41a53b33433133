/** The vibrato templates of Driedger, Balke, Ewert and Müller (2016). */
@NullMarked
package undula.published.driedger;

import org.jspecify.annotations.NullMarked;
