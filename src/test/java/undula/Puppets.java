package undula;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import undula.io.audio.Recorder;

/** Draws films of figures who sway, bow, and swing a left hand. */
public record Puppets(double seconds, double framesPerS, List<DoubleUnaryOperator> handsPx) {
  public static final int WIDTH = 320;
  public static final int HEIGHT = 240;

  /** Where a figure's left hand is, within their part of the picture. */
  public static final int HAND_X = 225;

  public static final int HAND_Y = 125;

  public static DoubleUnaryOperator swing(double rateHz, double fromS, double toS) {
    return t -> t >= fromS && t < toS ? 2.5 * Math.sin(2 * Math.PI * rateHz * (t - fromS)) : 0;
  }

  public static double swayPx(double timeS) {
    return 8 * Math.sin(2.5 * timeS);
  }

  public Path write(Path file, float[] sound) throws IOException {
    return write(file, sound, t -> 0);
  }

  /** Takes no samples for a silent film. */
  public Path write(Path file, float[] sound, DoubleUnaryOperator shakePx) throws IOException {
    try (Recorder writer =
        Recorder.film(
            Tone.channel(file),
            WIDTH * handsPx.size(),
            HEIGHT,
            Tone.RATE_HZ,
            sound.length == 0 ? 0 : 1)) {
      writer.add(new float[][] {sound}, sound.length);
      for (int frame = 0; frame < seconds * framesPerS; frame++) {
        writer.add(picture(frame / framesPerS, shakePx), frame / framesPerS);
      }
      writer.finish();
    }
    return file;
  }

  private BufferedImage picture(double t, DoubleUnaryOperator shakePx) {
    BufferedImage image =
        new BufferedImage(WIDTH * handsPx.size(), HEIGHT, BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.translate(shakePx.applyAsDouble(t), 0);
    for (DoubleUnaryOperator hand : handsPx) {
      double sway = swayPx(t);
      spots(pen, WIDTH / 2.0, HEIGHT / 2.0, WIDTH / 2.0, 1500, new Color(60, 80, 120));
      spots(pen, 140 + sway, 130, 55, 400, new Color(70, 170, 90));
      spots(pen, 140 + sway, 50, 20, 80, new Color(150, 150, 150));
      spots(
          pen,
          90 + sway + 15 * Math.sin(3 * t),
          170 - 30 * Math.sin(3 * t),
          20,
          80,
          new Color(70, 170, 90));
      spots(pen, HAND_X + sway + hand.applyAsDouble(t), HAND_Y, 13, 50, new Color(230, 180, 150));
      pen.translate(WIDTH, 0);
    }
    return image;
  }

  private static void spots(
      Graphics2D pen, double x, double y, double reach, int count, Color colour) {
    Random random = new Random(count);
    for (int i = 0; i < count; i++) {
      pen.setColor(i % 2 == 0 ? colour : colour.darker());
      pen.fill(
          new Ellipse2D.Double(
              x - 6 + random.nextDouble(-reach, reach),
              y - 6 + random.nextDouble(-reach, reach),
              12,
              12));
    }
  }
}
