package undula.analysis;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import undula.music.Box;
import undula.video.MotionModel;

/**
 * What a user has said about the picture.
 *
 * @param film null for the recording's own
 * @param model null for the one that is shipped
 */
record Footage(@Nullable Path film, List<Box> hands, @Nullable MotionModel model) {
  static final Footage NONE = new Footage(null, List.of(), null);
}
