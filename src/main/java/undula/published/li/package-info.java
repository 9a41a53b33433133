/** The vibrato detectors of Li, Dinesh, Sharma and Duan (2017). */
@NullMarked
package undula.published.li;

import org.jspecify.annotations.NullMarked;
