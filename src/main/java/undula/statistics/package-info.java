/** What papers print of vibrato, for one recording or for a group. Internal. */
@NullMarked
package undula.statistics;

import org.jspecify.annotations.NullMarked;
