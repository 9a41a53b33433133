/**
 * A result in words. Each sentence and each way of writing a figure is here once; the terminal, the
 * plots, the page and the comparison only choose and lay out.
 */
@NullMarked
package undula.present.text;

import org.jspecify.annotations.NullMarked;
