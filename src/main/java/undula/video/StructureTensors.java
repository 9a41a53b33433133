package undula.video;

import undula.io.audio.Picture;

/**
 * The structure tensor and the shade of each cell. Both are taken from the logarithm of the grey
 * level, so that dim light and dark skin have the same edges as bright ones.
 */
@SuppressWarnings("ArrayRecordComponent")
record StructureTensors(float[] xx, float[] xy, float[] yy, float[] shade) {
  static final int MAPS = 4;

  // Keeps the noise of black from counting as edges.
  private static final int BLACK_LEVELS = 12;
  private static final float[] LOGS = new float[256];

  static {
    for (int level = 0; level < LOGS.length; level++) {
      LOGS[level] = (float) Math.log(level + BLACK_LEVELS);
    }
  }

  static StructureTensors of(float[][] maps) {
    return new StructureTensors(maps[0], maps[1], maps[2], maps[3]);
  }

  static StructureTensors of(Picture grey, Grid grid) {
    int width = grey.width();
    float[] logs = new float[grey.pixels().length];
    for (int i = 0; i < logs.length; i++) {
      logs[i] = LOGS[grey.pixels()[i] & 0xFF];
    }
    float[] smooth = smoothed(smoothed(logs, 1), width);
    StructureTensors shapes = of(new float[MAPS][grid.cells()]);
    float share = 1f / (Grid.CELL * Grid.CELL);
    for (int y = 0; y < grid.rows() * Grid.CELL; y++) {
      for (int x = 0; x < grid.columns() * Grid.CELL; x++) {
        int at = y * width + x;
        int cell = y / Grid.CELL * grid.columns() + x / Grid.CELL;
        boolean inner = x > 1 && y > 1 && x + 2 < width && y + 2 < grey.height();
        float across = inner ? (smooth[at + 1] - smooth[at - 1]) / 2 : 0;
        float down = inner ? (smooth[at + width] - smooth[at - width]) / 2 : 0;
        shapes.xx[cell] += share * across * across;
        shapes.xy[cell] += share * across * down;
        shapes.yy[cell] += share * down * down;
        shapes.shade[cell] += share * logs[at];
      }
    }
    return shapes;
  }

  private static float[] smoothed(float[] values, int stride) {
    float[] smooth = values.clone();
    for (int i = stride; i + stride < values.length; i++) {
      smooth[i] = 0.5f * values[i] + 0.25f * (values[i - stride] + values[i + stride]);
    }
    return smooth;
  }

  float[][] maps() {
    return new float[][] {xx, xy, yy, shade};
  }
}
