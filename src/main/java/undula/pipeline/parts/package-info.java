/** Step 4: parts, regions and curves, from the judged notes. */
@NullMarked
package undula.pipeline.parts;

import org.jspecify.annotations.NullMarked;
