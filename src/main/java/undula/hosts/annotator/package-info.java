/** Sonic Annotator's transforms and writers. */
@NullMarked
package undula.hosts.annotator;

import org.jspecify.annotations.NullMarked;
