package undula.present.plot;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferInt;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG. ImageIO and the compiling of its loops take a fifth of a short run. */
public final class PngEncoder {
  private static final byte[] SIGNATURE = HexFormat.of().parseHex("89504e470d0a1a0a");
  private static final byte BIT_DEPTH = 8;
  private static final byte TRUECOLOUR = 2;
  private static final byte INDEXED = 3;
  private static final byte UNIT_METRE = 1;
  private static final int DEFLATE_LEVEL = 3;

  private PngEncoder() {}

  /**
   * Writes an image of {@link BufferedImage#TYPE_INT_RGB} or {@link
   * BufferedImage#TYPE_BYTE_INDEXED}.
   */
  public static void write(BufferedImage image, OptionalInt dpi, OutputStream out)
      throws IOException {
    DataOutputStream png = new DataOutputStream(out);
    boolean indexed = image.getType() == BufferedImage.TYPE_BYTE_INDEXED;
    png.write(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(13).putInt(image.getWidth()).putInt(image.getHeight());
    chunk(png, "IHDR", header.put(BIT_DEPTH).put(indexed ? INDEXED : TRUECOLOUR).array());
    if (indexed) {
      chunk(png, "PLTE", palette((IndexColorModel) image.getColorModel()));
    }
    if (dpi.isPresent()) {
      int perMetre = (int) Math.round(1000 * dpi.getAsInt() / FigureStyle.MM_PER_INCH);
      ByteBuffer resolution = ByteBuffer.allocate(9).putInt(perMetre).putInt(perMetre);
      chunk(png, "pHYs", resolution.put(UNIT_METRE).array());
    }
    chunk(png, "IDAT", pixels(image, indexed));
    chunk(png, "IEND", new byte[0]);
  }

  private static byte[] palette(IndexColorModel model) {
    int[] colours = new int[model.getMapSize()];
    model.getRGBs(colours);
    byte[] rgb = new byte[3 * colours.length];
    unpack(colours, 0, rgb);
    return rgb;
  }

  private static byte[] pixels(BufferedImage image, boolean indexed) throws IOException {
    int width = image.getWidth();
    byte[] row = new byte[indexed ? width : 3 * width];
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try (OutputStream rows = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (int y = 0; y < image.getHeight(); y++) {
        if (image.getRaster().getDataBuffer() instanceof DataBufferByte indexes) {
          System.arraycopy(indexes.getData(), y * width, row, 0, width);
        } else {
          unpack(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), y * width, row);
        }
        // No filter: a figure has few colours, which pack best as they are.
        rows.write(0);
        rows.write(row);
      }
    } finally {
      deflater.end();
    }
    return packed.toByteArray();
  }

  private static void unpack(int[] colours, int from, byte[] rgb) {
    for (int at = 0, i = from; at < rgb.length; at += 3, i++) {
      rgb[at] = (byte) (colours[i] >> 16);
      rgb[at + 1] = (byte) (colours[i] >> 8);
      rgb[at + 2] = (byte) colours[i];
    }
  }

  private static void chunk(DataOutputStream png, String type, byte[] content) throws IOException {
    byte[] name = type.getBytes(StandardCharsets.US_ASCII);
    CRC32 checksum = new CRC32();
    checksum.update(name);
    checksum.update(content);
    png.writeInt(content.length);
    png.write(name);
    png.write(content);
    png.writeInt((int) checksum.getValue());
  }
}
