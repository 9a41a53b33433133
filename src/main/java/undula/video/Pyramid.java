package undula.video;

import java.util.List;
import java.util.stream.Stream;
import undula.io.audio.Picture;
import undula.signal.Series;

/**
 * A grey picture at its own size, and then halved again and again.
 *
 * @param levels the largest first
 */
record Pyramid(List<Picture> levels) {
  static final int LEVELS = 3;

  private static final float LEAST_FLICKER = 0.01f;

  static Pyramid of(Picture picture) {
    return new Pyramid(Stream.iterate(picture, Pyramid::halved).limit(LEVELS).toList());
  }

  /** As bright as another picture, so that flicker is not taken for motion. */
  Pyramid asBrightAs(Picture next) {
    byte[] from = levels.get(0).pixels();
    double[] ratios = new double[199];
    for (int i = 0; i < ratios.length && from.length > 0; i++) {
      int at = (int) ((i * 0.618034) % 1 * from.length);
      ratios[i] = ((next.pixels()[at] & 0xFF) + 1f) / ((from[at] & 0xFF) + 1f);
    }
    float ratio = (float) Series.median(ratios);
    if (Math.abs(ratio - 1) < LEAST_FLICKER) {
      return this;
    }
    byte[] table = new byte[256];
    for (int level = 0; level < table.length; level++) {
      table[level] = (byte) Math.min(255, Math.round(level * ratio));
    }
    return new Pyramid(levels.stream().map(picture -> mapped(picture, table)).toList());
  }

  private static Picture mapped(Picture picture, byte[] table) {
    byte[] pixels = picture.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = table[pixels[i] & 0xFF];
    }
    return new Picture(picture.width(), picture.height(), pixels);
  }

  private static Picture halved(Picture picture) {
    int width = picture.width() / 2;
    byte[] in = picture.pixels();
    byte[] pixels = new byte[width * (picture.height() / 2)];
    for (int y = 0; y < picture.height() / 2; y++) {
      for (int x = 0, i = 2 * y * picture.width(), j = i + picture.width();
          x < width;
          x++, i += 2, j += 2) {
        pixels[y * width + x] =
            (byte)
                (((in[i] & 0xFF) + (in[i + 1] & 0xFF) + (in[j] & 0xFF) + (in[j + 1] & 0xFF) + 2)
                    >> 2);
      }
    }
    return new Picture(width, picture.height() / 2, pixels);
  }
}
