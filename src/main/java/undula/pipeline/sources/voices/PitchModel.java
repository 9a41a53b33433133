package undula.pipeline.sources.voices;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import undula.io.files.BadFile;
import undula.io.files.ModelFile;

/** All that multi-pitch estimation has learned. */
public final class PitchModel {
  private static final ModelFile<Stored> FILE =
      new ModelFile<>("undula-pitch-model", 1, Stored.class);

  private record Stored(Network peaks, Network context, PeakLikelihood likelihood) {}

  private static final class Shipped {
    static final PitchModel MODEL = new PitchModel(FILE.shipped("pitch-model.json"));
  }

  private final Stored stored;

  private PitchModel(Stored stored) {
    this.stored = stored;
  }

  PitchModel(Network peaks, Network context, PeakLikelihood likelihood) {
    this(new Stored(peaks, context, likelihood));
  }

  public static PitchModel shipped() {
    return Shipped.MODEL;
  }

  public static PitchModel read(Path file) throws BadFile {
    return new PitchModel(
        FILE.read(
            file,
            it ->
                it.peaks.takes(Cues.OF_PEAKS)
                    && it.context.takes(Cues.OF_CHANCES)
                    && it.likelihood.isWhole()));
  }

  public void write(OutputStream out) throws IOException {
    FILE.write(stored, out);
  }

  Network peaks() {
    return stored.peaks;
  }

  Network context() {
    return stored.context;
  }

  PeakLikelihood likelihood() {
    return stored.likelihood;
  }
}
