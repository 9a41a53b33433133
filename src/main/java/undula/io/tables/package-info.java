/** Users' tables: notes, pitch tracks, labels and groups. */
@NullMarked
package undula.io.tables;

import org.jspecify.annotations.NullMarked;
