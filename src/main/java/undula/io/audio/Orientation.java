package undula.io.audio;

import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.javacpp.IntPointer;

/** How a stored picture is turned and mirrored to be shown: first transposed, then flipped. */
record Orientation(boolean transposed, boolean flippedX, boolean flippedY) {
  static final Orientation UPRIGHT = new Orientation(false, false, false);

  static Orientation of(AVStream stream) {
    AVPacketSideData side =
        avcodec.av_packet_side_data_get(
            stream.codecpar().coded_side_data(),
            stream.codecpar().nb_coded_side_data(),
            avcodec.AV_PKT_DATA_DISPLAYMATRIX);
    if (side == null || side.size() < 9 * Integer.BYTES) {
      return UPRIGHT;
    }
    // The shown x is m0 x + m3 y, and the shown y is m1 x + m4 y.
    int[] m = new int[9];
    new IntPointer(side.data()).get(m);
    boolean transposed = Math.abs(m[1]) > Math.abs(m[0]);
    return new Orientation(transposed, m[transposed ? 3 : 0] < 0, m[transposed ? 1 : 4] < 0);
  }

  /** Takes a stored picture with so many bytes for each pixel. */
  Picture shown(Picture stored, int depth) {
    if (equals(UPRIGHT)) {
      return stored;
    }
    int width = transposed ? stored.height() : stored.width();
    int height = transposed ? stored.width() : stored.height();
    byte[] pixels = new byte[stored.pixels().length];
    for (int y = 0, at = 0; y < height; y++) {
      int down = flippedY ? height - 1 - y : y;
      for (int x = 0; x < width; x++) {
        int across = flippedX ? width - 1 - x : x;
        int from = depth * (transposed ? across * height + down : down * width + across);
        for (int i = 0; i < depth; i++) {
          pixels[at++] = stored.pixels()[from + i];
        }
      }
    }
    return new Picture(width, height, pixels);
  }
}
