package undula.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import undula.io.files.BadFile;
import undula.io.files.ModelFile;
import undula.published.dinesh.PlayRestFeatures;
import undula.published.li.VidSvm;
import undula.signal.Svm;

/** The classifiers that judge a player's motion. */
public final class MotionModel {
  private static final ModelFile<Stored> FILE =
      new ModelFile<>("undula-motion-model", 1, Stored.class);

  /** Play or rest from the body and from the features of Dinesh et al.; vibrato as in Li et al. */
  record Stored(Svm body, Svm dinesh, Svm li) {}

  private static final class Shipped {
    static final MotionModel MODEL = new MotionModel(FILE.shipped("motion-model.json"));
  }

  final Stored svms;

  MotionModel(Stored svms) {
    this.svms = svms;
  }

  public static MotionModel shipped() {
    return Shipped.MODEL;
  }

  public static MotionModel read(Path file) throws BadFile {
    return new MotionModel(
        FILE.read(
            file,
            it ->
                it.body.takes(BodyFeatures.COUNT)
                    && it.dinesh.takes(PlayRestFeatures.COUNT)
                    && it.li.takes(VidSvm.FEATURES)));
  }

  public void write(OutputStream out) throws IOException {
    FILE.write(svms, out);
  }
}
