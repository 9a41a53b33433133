package undula.hosts.annotator;

import java.io.IOException;

/** One file, or standard output, in one writer's layout. */
interface Document {
  /** Adds one transform's features. Those of one source come together. */
  void add(Extraction from, int transform) throws IOException;

  default void finish() throws IOException {}
}
