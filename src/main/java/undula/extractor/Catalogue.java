package undula.extractor;

import java.util.List;

/** Every plugin of the library. */
public final class Catalogue {
  public static final String LIBRARY = "undula";

  /** Hosts know a plugin by its identifier, and the shim by its place here. */
  public static final List<Extractor> PLUGINS =
      List.of(
          new VibratoExtractor(),
          new CorrelogramExtractor(),
          new SalienceExtractor(),
          new EnsembleExtractor(),
          new MotionExtractor(),
          new ModelExtractor());

  private Catalogue() {}
}
