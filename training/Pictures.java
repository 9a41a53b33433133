import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import undula.dsp.Sound;
import undula.salience.Partials;
import undula.salience.Slopes;

/**
 * Turns clips into the pictures that the network sees, with the product's own code. It reads 32-bit
 * samples at 16 kHz, and writes bytes in 24ths. Its argument is a clip's length in frames.
 */
final class Pictures {
  private Pictures() {}

  public static void main(String[] args) throws IOException {
    int frames = Integer.parseInt(args[0]);
    int padding = Sound.PADDING_FRAMES * Sound.HOP_SAMPLES;
    int length = frames * Sound.HOP_SAMPLES;
    try (OutputStream out = new BufferedOutputStream(System.out)) {
      byte[] clip = new byte[Float.BYTES * length];
      while (System.in.readNBytes(clip, 0, clip.length) == clip.length) {
        float[] samples = new float[length + 2 * padding];
        ByteBuffer.wrap(clip)
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer()
            .get(samples, padding, length);
        write(new Partials(new Sound(samples, 0), frame -> true), out);
      }
    }
  }

  private static void write(Partials partials, OutputStream out) throws IOException {
    for (int frame = 0; frame < partials.frames(); frame += Slopes.FRAME_STEP) {
      float[] rows = new float[Slopes.CHANNELS * Slopes.BINS];
      Slopes.draw(partials, frame, rows, 0, Slopes.BINS);
      byte[] bytes = new byte[rows.length];
      for (int i = 0; i < rows.length; i++) {
        bytes[i] = (byte) Math.max(-127, Math.min(127, Math.round(24 * rows[i])));
      }
      out.write(bytes);
    }
  }
}
