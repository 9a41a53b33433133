package undula.video;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import undula.io.audio.Picture;

/**
 * Optical flow after Lucas and Kanade, on a pyramid, with one vector for each cell. Cells that do
 * not change are skipped, so it costs less than decoding does, which OpenCV's dense flows do not.
 */
final class LucasKanadeFlow {
  private static final int SIDE = Grid.CELL + 2;
  private static final int AREA = SIDE * SIDE;

  /** Reads the eight pixels of a cell's row at once. */
  private static final VarHandle ROW =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

  // In squared grey levels for each pixel: a camera's and a codec's noise, and a usable gradient.
  private static final int NOISE = 2;
  private static final int TEXTURE = 6;
  private static final double CUT_SHARE = 0.4;
  private static final int UNLIKE = 150;
  // Dim light and dark skin lower all contrast, so below this grey level less texture is asked for.
  private static final float WELL_LIT = 110;
  private static final float DARKEST = 40;
  // A change must be this many times the grain, which is what the flow leaves in the median cell.
  private static final float GRAIN_FACTOR = 1.8f;
  private static final float TEXTURE_PER_GRAIN = 0.7f;
  private static final int TEXTURE_FRAMES = 8;

  private final Grid grid;
  private Pyramid before;

  // Of the cell that was solved last. Fields, since a film has millions of cells.
  private float flowX;
  private float flowY;
  private boolean hasTexture;
  private float error;

  /** In squared grey levels for each cell. */
  private float grain;

  private final BitSet textured = new BitSet();
  private int frames;

  /** What came of a frame. */
  enum Change {
    NONE,
    MOTION,
    CUT
  }

  LucasKanadeFlow(Grid grid, Picture first) {
    this.grid = grid;
    before = Pyramid.of(first);
  }

  /** Fills in the flow from the last picture to this one. */
  Change measure(Picture picture, float[] x, float[] y) {
    Pyramid last = before.asBrightAs(picture);
    Pyramid now = Pyramid.of(picture);
    before = now;
    float[] errors = new float[grid.cells()];
    float[][] coarser = new float[2][1];
    int coarserColumns = 1;
    int coarserRows = 1;
    // What stands still keeps its texture, so that is seldom measured again.
    boolean refreshes = frames++ % TEXTURE_FRAMES == 0;
    int unlike = 0;
    int moving = 0;
    for (int level = Pyramid.LEVELS - 1; level >= 0; level--) {
      int columns = Math.max(1, grid.columns() >> level);
      int rows = Math.max(1, grid.rows() >> level);
      float[][] flow = level == 0 ? new float[][] {x, y} : new float[2][columns * rows];
      for (int cell = 0; cell < columns * rows; cell++) {
        int parent =
            Math.min(coarserRows - 1, cell / columns / 2) * coarserColumns
                + Math.min(coarserColumns - 1, cell % columns / 2);
        boolean moved =
            solve(
                last.levels().get(level),
                now.levels().get(level),
                cell % columns,
                cell / columns,
                2 * coarser[0][parent],
                2 * coarser[1][parent],
                Math.max(NOISE * AREA, GRAIN_FACTOR * grain / (1 << level)),
                refreshes && level == 0);
        flow[0][cell] = flowX;
        flow[1][cell] = flowY;
        if (level == 0) {
          if (moved || refreshes) {
            textured.set(cell, hasTexture);
          }
          errors[cell] = error;
          unlike += error > UNLIKE * AREA + 2 * grain ? 1 : 0;
          moving += moved ? 1 : 0;
        }
      }
      coarser = flow;
      coarserColumns = columns;
      coarserRows = rows;
    }
    if (unlike > CUT_SHARE * Math.max(textured.cardinality(), grid.cells() / 2)) {
      Arrays.fill(x, 0);
      Arrays.fill(y, 0);
      return Change.CUT;
    }
    grain += 0.3f * (median(errors) - grain);
    lessCamera(x, textured);
    lessCamera(y, textured);
    return moving > 0 ? Change.MOTION : Change.NONE;
  }

  /** Of a sample. */
  private static float median(float[] values) {
    int stride = 1 + values.length / 200;
    float[] sample = new float[(values.length + stride - 1) / stride];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[i * stride];
    }
    Arrays.sort(sample);
    return sample.length == 0 ? 0 : sample[sample.length / 2];
  }

  /** The squared gradients that a cell must have for its flow to count. */
  private float leastTexture(byte[] pixels, int at, int width) {
    int near = at + 2 * width + 2;
    int far = near + 3 * width;
    float level =
        ((pixels[near] & 0xFF)
                + (pixels[near + 3] & 0xFF)
                + (pixels[far] & 0xFF)
                + (pixels[far + 3] & 0xFF))
            / 4f;
    float share = Math.max(DARKEST, Math.min(WELL_LIT, level)) / WELL_LIT;
    return TEXTURE * AREA * share * share + TEXTURE_PER_GRAIN * grain;
  }

  /** What most of the picture does is the camera's doing. A cell without texture shows nothing. */
  private static void lessCamera(float[] flow, BitSet textured) {
    float[] sorted = new float[textured.cardinality()];
    int still = 0;
    for (int cell = textured.nextSetBit(0), i = 0;
        cell >= 0;
        cell = textured.nextSetBit(cell + 1)) {
      sorted[i++] = flow[cell];
      still += flow[cell] == 0 ? 1 : 0;
    }
    float camera = 0;
    // Before a plain wall only the player has texture, but then some of it stands still.
    if (10 * still < sorted.length) {
      Arrays.sort(sorted);
      camera = sorted[sorted.length / 2];
    }
    for (int cell = 0; cell < flow.length; cell++) {
      flow[cell] = textured.get(cell) ? flow[cell] - camera : 0;
    }
  }

  /** Sets the fields for one cell. False if it has not changed. */
  private boolean solve(
      Picture from,
      Picture to,
      int column,
      int row,
      float guessX,
      float guessY,
      float leastChange,
      boolean textureIfStill) {
    int width = from.width();
    int height = from.height();
    flowX = 0;
    flowY = 0;
    hasTexture = false;
    error = 0;
    if (Math.min(width, height) < SIDE + 2) {
      return false;
    }
    int left = Math.max(1, Math.min(width - SIDE - 1, column * Grid.CELL - 1));
    int top = Math.max(1, Math.min(height - SIDE - 1, row * Grid.CELL - 1));
    int at = top * width + left;
    int change = difference(from.pixels(), at, to.pixels(), at, width);
    if (change <= leastChange) {
      error = change;
      if (textureIfStill) {
        hasTexture =
            difference(from.pixels(), at - 1, from.pixels(), at + width, width) / 2f
                > leastTexture(from.pixels(), at, width);
      }
      return false;
    }
    float leastTexture = leastTexture(from.pixels(), at, width);
    int shiftX = Math.max(1 - left, Math.min(width - SIDE - 1 - left, Math.round(guessX)));
    int shiftY = Math.max(1 - top, Math.min(height - SIDE - 1 - top, Math.round(guessY)));
    // The guess may be a neighbour's motion.
    if ((shiftX != 0 || shiftY != 0)
        && difference(from.pixels(), at, to.pixels(), at + shiftY * width + shiftX, width)
            >= change) {
      shiftX = 0;
      shiftY = 0;
    }
    refine(from.pixels(), at, to.pixels(), at + shiftY * width + shiftX, width, leastTexture);
    flowX += shiftX;
    flowY += shiftY;
    return true;
  }

  private static int difference(byte[] a, int atA, byte[] b, int atB, int width) {
    int sum = 0;
    for (int y = 0; y < SIDE * width; y += 2 * width) {
      // A codec leaves most of a still picture as it was.
      if ((long) ROW.get(a, atA + y) == (long) ROW.get(b, atB + y)) {
        continue;
      }
      for (int i = y; i < y + SIDE; i++) {
        int off = (a[atA + i] & 0xFF) - (b[atB + i] & 0xFF);
        sum += off * off;
      }
    }
    return 2 * sum;
  }

  private void refine(byte[] a, int atA, byte[] b, int atB, int width, float leastTexture) {
    int xx = 0;
    int xy = 0;
    int yy = 0;
    int xt = 0;
    int yt = 0;
    int tt = 0;
    for (int y = 0; y < SIDE * width; y += width) {
      for (int i = atA + y, j = atB + y; i < atA + y + SIDE; i++, j++) {
        // Four times the gradient, as a mean of both pictures.
        int gx = (a[i + 1] & 0xFF) - (a[i - 1] & 0xFF) + (b[j + 1] & 0xFF) - (b[j - 1] & 0xFF);
        int gy =
            (a[i + width] & 0xFF)
                - (a[i - width] & 0xFF)
                + (b[j + width] & 0xFF)
                - (b[j - width] & 0xFF);
        int gt = (a[i] & 0xFF) - (b[j] & 0xFF);
        xx += gx * gx;
        xy += gx * gy;
        yy += gy * gy;
        xt += gx * gt;
        yt += gy * gt;
        tt += gt * gt;
      }
    }
    // Along an edge, and where there is no texture, the damping keeps the flow at 0.
    float damping = 16f * leastTexture / 2 + 0.03f * (xx + yy);
    float determinant = (xx + damping) * (yy + damping) - (float) xy * xy;
    flowX = 4 * ((yy + damping) * xt - (float) xy * yt) / determinant;
    flowY = 4 * ((xx + damping) * yt - (float) xy * xt) / determinant;
    hasTexture = (xx + yy) / 16f > leastTexture;
    error = tt - (flowX * xt + flowY * yt) / 4;
  }
}
