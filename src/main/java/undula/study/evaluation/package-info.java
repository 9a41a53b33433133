/** Results scored against labels. */
@NullMarked
package undula.study.evaluation;

import org.jspecify.annotations.NullMarked;
