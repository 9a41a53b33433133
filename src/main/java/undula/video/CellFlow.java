package undula.video;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import undula.io.audio.Picture;

/**
 * Optical flow after Lucas and Kanade, on a pyramid, with one vector for each cell. Cells that do
 * not change are skipped, so it costs less than decoding does, which OpenCV's dense flows do not.
 */
final class CellFlow {
  private static final int LEVELS = 3;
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
  private static final float LEAST_FLICKER = 0.01f;
  private static final int TEXTURE_FRAMES = 8;

  private final Grid grid;
  private List<Picture> before = List.of();
  private final float[] out = new float[4];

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

  CellFlow(Grid grid) {
    this.grid = grid;
  }

  /** Fills in the flow from the last picture to this one. */
  Change measure(Picture picture, float[] x, float[] y) {
    List<Picture> now = Stream.iterate(picture, CellFlow::halved).limit(LEVELS).toList();
    List<Picture> last = before.isEmpty() ? before : withoutFlicker(before, picture);
    before = now;
    if (last.isEmpty()) {
      return Change.NONE;
    }
    float[] errors = new float[grid.cells()];
    float[][] coarser = new float[2][1];
    int coarserColumns = 1;
    int coarserRows = 1;
    // What stands still keeps its texture, so that is seldom measured again.
    boolean refreshes = frames++ % TEXTURE_FRAMES == 0;
    int unlike = 0;
    int moving = 0;
    for (int level = LEVELS - 1; level >= 0; level--) {
      int columns = Math.max(1, grid.columns() >> level);
      int rows = Math.max(1, grid.rows() >> level);
      float[][] flow = level == 0 ? new float[][] {x, y} : new float[2][columns * rows];
      for (int cell = 0; cell < columns * rows; cell++) {
        int parent =
            Math.min(coarserRows - 1, cell / columns / 2) * coarserColumns
                + Math.min(coarserColumns - 1, cell % columns / 2);
        boolean moved =
            solve(
                last.get(level),
                now.get(level),
                cell % columns,
                cell / columns,
                2 * coarser[0][parent],
                2 * coarser[1][parent],
                Math.max(NOISE * AREA, GRAIN_FACTOR * grain / (1 << level)),
                refreshes && level == 0);
        flow[0][cell] = out[0];
        flow[1][cell] = out[1];
        if (level == 0) {
          if (moved || refreshes) {
            textured.set(cell, out[2] > 1);
          }
          errors[cell] = out[3];
          unlike += out[3] > UNLIKE * AREA + 2 * grain ? 1 : 0;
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

  /** The last pictures, as bright as the next one. */
  private static List<Picture> withoutFlicker(List<Picture> last, Picture next) {
    byte[] from = last.get(0).pixels();
    float[] ratios = new float[199];
    for (int i = 0; i < ratios.length && from.length > 0; i++) {
      int at = (int) ((i * 0.618034) % 1 * from.length);
      ratios[i] = ((next.pixels()[at] & 0xFF) + 1f) / ((from[at] & 0xFF) + 1f);
    }
    float ratio = median(ratios);
    if (Math.abs(ratio - 1) < LEAST_FLICKER) {
      return last;
    }
    byte[] table = new byte[256];
    for (int level = 0; level < table.length; level++) {
      table[level] = (byte) Math.min(255, Math.round(level * ratio));
    }
    return last.stream().map(picture -> mapped(picture, table)).toList();
  }

  private static Picture mapped(Picture picture, byte[] table) {
    byte[] pixels = picture.pixels().clone();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = table[pixels[i] & 0xFF];
    }
    return new Picture(picture.width(), picture.height(), pixels);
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

  /**
   * Sets the flow, the texture against the least, and the remaining error of a cell. False if it
   * has not changed.
   */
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
    Arrays.fill(out, 0);
    if (Math.min(width, height) < SIDE + 2) {
      return false;
    }
    int left = Math.max(1, Math.min(width - SIDE - 1, column * Grid.CELL - 1));
    int top = Math.max(1, Math.min(height - SIDE - 1, row * Grid.CELL - 1));
    int at = top * width + left;
    int change = difference(from.pixels(), at, to.pixels(), at, width);
    if (change <= leastChange) {
      out[3] = change;
      if (textureIfStill) {
        out[2] =
            difference(from.pixels(), at - 1, from.pixels(), at + width, width)
                / 2f
                / leastTexture(from.pixels(), at, width);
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
    out[0] += shiftX;
    out[1] += shiftY;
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
    out[0] = 4 * ((yy + damping) * xt - (float) xy * yt) / determinant;
    out[1] = 4 * ((xx + damping) * yt - (float) xy * xt) / determinant;
    out[2] = (xx + yy) / 16f / leastTexture;
    out[3] = tt - (out[0] * xt + out[1] * yt) / 4;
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
