/** The batch as a job for Apache Spark. Nothing else in Undula needs Spark. */
@NullMarked
package undula.spark;

import org.jspecify.annotations.NullMarked;
