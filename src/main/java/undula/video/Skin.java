package undula.video;

import undula.media.Picture;

/** Where a picture has the colour of skin. Varnish is redder or more saturated. A weak cue only. */
final class Skin {
  /** The picture is taken at so many pixels along a cell's side. */
  static final int PIXELS = 3;

  private Skin() {}

  /** For each cell, how many of its pixels look like skin. */
  static byte[] of(Picture colour, Grid grid) {
    byte[] counts = new byte[grid.cells()];
    for (int y = 0; y < grid.rows() * PIXELS; y++) {
      for (int x = 0; x < grid.columns() * PIXELS; x++) {
        int at = 3 * (y * colour.width() + x);
        double blue = colour.pixels()[at] & 0xFF;
        double green = colour.pixels()[at + 1] & 0xFF;
        double red = colour.pixels()[at + 2] & 0xFF;
        double hue = (green - blue) / (red - blue);
        if (red > 70
            && blue < 0.86 * red
            && blue > 0.4 * red
            && green > 0.58 * red
            && hue > 0.05
            && hue < 0.68) {
          counts[y / PIXELS * grid.columns() + x / PIXELS]++;
        }
      }
    }
    return counts;
  }
}
