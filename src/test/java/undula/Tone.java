package undula;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import undula.analysis.Analyser;
import undula.music.Analysis;
import undula.music.Region;

/** A harmonic tone whose pitch and level follow functions of time. */
public record Tone(double hz, double seconds, DoubleUnaryOperator cents, DoubleUnaryOperator db) {
  public static final int RATE_HZ = 22_050;

  public static Tone straight(double hz, double seconds) {
    return new Tone(hz, seconds, t -> 0, t -> 0);
  }

  public static Tone vibrato(double hz, double seconds, double rateHz, double extentCents) {
    return straight(hz, seconds).bent(t -> extentCents * Math.sin(2 * Math.PI * rateHz * t));
  }

  public Tone bent(DoubleUnaryOperator more) {
    return new Tone(hz, seconds, t -> cents.applyAsDouble(t) + more.applyAsDouble(t), db);
  }

  public Tone shaped(DoubleUnaryOperator levelDb) {
    return new Tone(hz, seconds, cents, levelDb);
  }

  public float[] samples() {
    float[] samples = new float[(int) (seconds * RATE_HZ)];
    double phase = 0;
    for (int i = 0; i < samples.length; i++) {
      double t = (double) i / RATE_HZ;
      phase += 2 * Math.PI * hz * Math.pow(2, cents.applyAsDouble(t) / 1200) / RATE_HZ;
      double sum = 0;
      for (int h = 1; h <= 8 && h * hz < 9000; h++) {
        sum += Math.sin(h * phase) / h;
      }
      double fade = Math.min(1, 50 * Math.min(t, seconds - t));
      samples[i] = (float) (0.15 * fade * Math.pow(10, db.applyAsDouble(t) / 20) * sum);
    }
    return samples;
  }

  public Analysis analysed() {
    return new Analyser().analyse(samples(), RATE_HZ);
  }

  public static float[] inTurn(Tone... tones) {
    List<float[]> each = Arrays.stream(tones).map(Tone::samples).toList();
    FloatBuffer all = FloatBuffer.allocate(each.stream().mapToInt(samples -> samples.length).sum());
    each.forEach(all::put);
    return all.array();
  }

  public static float[] together(float[]... sounds) {
    float[] sum = new float[Arrays.stream(sounds).mapToInt(s -> s.length).max().orElse(0)];
    for (float[] sound : sounds) {
      for (int i = 0; i < sound.length; i++) {
        sum[i] += sound[i];
      }
    }
    return sum;
  }

  /** Writes 16-bit WAV with the JDK, which owes nothing to the code under test. */
  public static Path write(Path file, float[]... channels) throws IOException {
    int frames = channels[0].length;
    ByteBuffer bytes = ByteBuffer.allocate(2 * frames * channels.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < frames; i++) {
      for (float[] channel : channels) {
        bytes.putShort((short) Math.round(32767 * channel[i]));
      }
    }
    Files.createDirectories(file.getParent());
    AudioFormat format = new AudioFormat(RATE_HZ, 16, channels.length, true, false);
    AudioSystem.write(
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, frames),
        AudioFileFormat.Type.WAVE,
        file.toFile());
    return file;
  }

  public static List<Region> regions(Analysis analysis) {
    return analysis.parts().stream().flatMap(part -> part.regions().stream()).toList();
  }

  public static SeekableByteChannel channel(Path file) throws IOException {
    return Files.newByteChannel(
        file,
        StandardOpenOption.CREATE,
        StandardOpenOption.WRITE,
        StandardOpenOption.TRUNCATE_EXISTING);
  }
}
