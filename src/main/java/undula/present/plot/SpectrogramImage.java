package undula.present.plot;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import undula.music.Analysis;
import undula.music.Spectrogram;

/** A spectrogram in grey. Where there is no soloist, the partials with vibrato are in colour. */
public final class SpectrogramImage {
  private static final Color VIBRATO = new Color(0xFFB000);
  private static final Color VIBRATO_IN_GREY = new Color(0x404040);

  private static final int SHOWN_DB = 65;
  // Lines in colour would be lost on black.
  private static final int DARKEST_GREY = 35;
  private static final int DARKEST_BESIDE_BLACK = 130;
  private static final int VIBRATO_INDEX = SHOWN_DB + 1;

  private SpectrogramImage() {}

  /** One pixel for each column and bin, with the lowest bin at the bottom. There must be some. */
  public static BufferedImage of(Analysis analysis) {
    return of(analysis, false);
  }

  /** In grey it is paler, so that black lines and partials stand out. */
  static BufferedImage of(Analysis analysis, boolean grey) {
    Spectrogram spectrogram = analysis.spectrogram().orElseThrow();
    int bins = spectrogram.bins();
    // Silence is then white, and not the loudest thing there is.
    int loudestDb = Byte.MIN_VALUE + SHOWN_DB;
    for (int column = 0; column < spectrogram.columns(); column++) {
      for (int bin = 0; bin < bins; bin++) {
        loudestDb = Math.max(loudestDb, spectrogram.levelDb(column, bin));
      }
    }
    BufferedImage image =
        new BufferedImage(
            spectrogram.columns(), bins, BufferedImage.TYPE_BYTE_INDEXED, palette(grey));
    WritableRaster pixels = image.getRaster();
    boolean marking = !analysis.hasSoloist();
    for (int column = 0; column < spectrogram.columns(); column++) {
      for (int bin = 0; bin < bins; bin++) {
        boolean marked =
            marking
                && (spectrogram.hasVibrato(column, bin)
                    || (bin > 0 && spectrogram.hasVibrato(column, bin - 1)));
        int belowDb = Math.min(SHOWN_DB, loudestDb - spectrogram.levelDb(column, bin));
        pixels.setSample(column, bins - 1 - bin, 0, marked ? VIBRATO_INDEX : belowDb);
      }
    }
    return image;
  }

  static Color vibratoColour(boolean grey) {
    return grey ? VIBRATO_IN_GREY : VIBRATO;
  }

  /** A grey for each dB below the loudest, and then the colour of vibrato. */
  private static IndexColorModel palette(boolean grey) {
    int darkest = grey ? DARKEST_BESIDE_BLACK : DARKEST_GREY;
    int[] rgb = new int[VIBRATO_INDEX + 1];
    Arrays.setAll(rgb, db -> 0x010101 * (darkest + (255 - darkest) * db / SHOWN_DB));
    rgb[VIBRATO_INDEX] = vibratoColour(grey).getRGB();
    return new IndexColorModel(8, rgb.length, rgb, 0, false, -1, DataBuffer.TYPE_BYTE);
  }
}
