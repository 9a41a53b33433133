/** Decoding and encoding sound and film with FFmpeg. */
@NullMarked
package undula.io.audio;

import org.jspecify.annotations.NullMarked;
