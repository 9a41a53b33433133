package undula.published.driedger;

import java.util.function.IntPredicate;
import undula.pipeline.salience.Salience;
import undula.signal.PitchAxis;
import undula.signal.Sound;

/** The method of Driedger, Balke, Ewert and Müller (2016), from sound to salience. */
public final class PublishedSalience {
  private PublishedSalience() {}

  /** Draws the salience of each 10 ms frame: that of the nearest frame of the paper's own. */
  public static void draw(Sound sound, IntPredicate audible, Bank bank, Salience salience) {
    PitchAxis axis = BinarySpectrogram.AXIS;
    SignedTemplates templates =
        new SignedTemplates(BinarySpectrogram.of(sound, audible), axis.bins());
    byte[] best = templates.blank();
    byte[] extents = templates.blank();
    for (double rateHz : bank.ratesHz()) {
      templates.ofRate(rateHz, bank.extentsCents(), best, extents);
      for (int frame = salience.frames().from(); frame < salience.frames().to(); frame++) {
        int local = frame - sound.firstFrame();
        int nearest = Math.min(templates.frames() - 1, (3 * local + 1) / 2);
        for (int bin = 0; bin < templates.bins() && audible.test(local); bin++) {
          int at = templates.index(nearest, bin);
          if (best[at] > 0) {
            double value = (double) best[at] / SignedTemplates.FULL;
            salience.draw(frame, axis.cents(bin), value, rateHz, bank.extentsCents()[extents[at]]);
          }
        }
      }
    }
  }
}
