/** The report: one HTML file to look at and listen to. Internal. */
@NullMarked
package undula.report;

import org.jspecify.annotations.NullMarked;
