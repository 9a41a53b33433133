package undula.video;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import undula.io.files.BadFile;
import undula.io.files.ModelFile;
import undula.published.dinesh.PlayRestFeatures;
import undula.published.li.VidSvm;
import undula.signal.Svm;

/**
 * The classifiers that judge a player's motion: play or rest from the body and from the features of
 * Dinesh et al., and vibrato as in Li et al.
 */
public record MotionModel(Svm body, Svm dinesh, Svm li) {
  private static final ModelFile<MotionModel> FILE =
      new ModelFile<>("undula-motion-model", 1, MotionModel.class);

  private static final class Shipped {
    static final MotionModel MODEL = FILE.shipped("motion-model.json");
  }

  public static MotionModel shipped() {
    return Shipped.MODEL;
  }

  public static MotionModel read(Path file) throws BadFile {
    return FILE.read(
        file,
        it ->
            it.body.takes(BodyFeatures.COUNT)
                && it.dinesh.takes(PlayRestFeatures.COUNT)
                && it.li.takes(VidSvm.FEATURES));
  }

  public void write(OutputStream out) throws IOException {
    FILE.write(this, out);
  }
}
