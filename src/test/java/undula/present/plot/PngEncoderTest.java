package undula.present.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PngEncoderTest {
  private static final int WIDTH = 37;
  private static final int HEIGHT = 11;

  private static int[] colours(BufferedImage image) {
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }

  @ParameterizedTest
  @ValueSource(ints = {BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_BYTE_INDEXED})
  void anotherDecoderReadsEveryPixel(int type) throws IOException {
    BufferedImage image = new BufferedImage(WIDTH, HEIGHT, type);
    image.setRGB(0, 0, WIDTH, HEIGHT, new Random(1).ints(WIDTH * HEIGHT).toArray(), 0, WIDTH);
    ByteArrayOutputStream png = new ByteArrayOutputStream();

    PngEncoder.write(image, OptionalInt.of(400), png);

    assertThat(colours(ImageIO.read(new ByteArrayInputStream(png.toByteArray()))))
        .isEqualTo(colours(image));
    // ImageIO ignores checksums. That of the last chunk is the same in every PNG.
    assertThat(png.toByteArray()).endsWith(0xAE, 0x42, 0x60, 0x82);
  }
}
