/** Sonic Annotator's transforms, summaries and writers, for Undula's plugins. Internal. */
@NullMarked
package undula.annotator;

import org.jspecify.annotations.NullMarked;
