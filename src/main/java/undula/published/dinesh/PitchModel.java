package undula.published.dinesh;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import undula.io.files.BadFile;
import undula.io.files.ModelFile;

/** The densities of the published likelihood, as a file. */
public final class PitchModel {
  private static final ModelFile<Stored> FILE =
      new ModelFile<>("undula-pitch-model", 1, Stored.class);

  // Files from releases up to 0.2.0 also hold two perceptrons, which are skipped.
  private record Stored(PeakLikelihood likelihood) {}

  private static final class Shipped {
    static final PitchModel MODEL = new PitchModel(FILE.shipped("pitch-model.json"));
  }

  private final Stored stored;

  private PitchModel(Stored stored) {
    this.stored = stored;
  }

  PitchModel(PeakLikelihood likelihood) {
    this(new Stored(likelihood));
  }

  public static PitchModel shipped() {
    return Shipped.MODEL;
  }

  public static PitchModel read(Path file) throws BadFile {
    return new PitchModel(FILE.read(file, it -> it.likelihood.isWhole()));
  }

  public void write(OutputStream out) throws IOException {
    FILE.write(stored, out);
  }

  PeakLikelihood likelihood() {
    return stored.likelihood;
  }
}
