package undula.synthesis.violin;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import undula.io.audio.AudioReader;
import undula.music.Pitch;
import undula.signal.Scratch;
import undula.signal.Series;
import undula.signal.Workers;
import undula.synthesis.rules.Performance;
import undula.synthesis.rules.Played;
import undula.synthesis.rules.Style;

/** Plays a performance on an instrument, and scales the whole so that nothing clips. */
public final class Mixer {
  private static final double STEP_S = (double) Instrument.STEP / Instrument.RATE_HZ;
  private static final double FADE_S = 0.03;
  private static final double PEAK = Math.pow(10, -1 / 20.0);
  private static final int BLOCK = 1 << 16;
  private static final int NOTES_AT_ONCE = 32;

  private Mixer() {}

  /** Hands on mono blocks at the instruments' rate. */
  public static void play(
      Performance performance,
      Instrument instrument,
      AudioReader.Sink sink,
      DoubleConsumer progress)
      throws IOException {
    List<Played> notes = performance.notes();
    long length = (long) ((performance.durationS() + 3 * FADE_S) * Instrument.RATE_HZ);
    try (Scratch mix = new Scratch()) {
      for (long at = 0; at < length; at += BLOCK) {
        mix.write(Float.BYTES * at, Scratch.buffer(Float.BYTES * BLOCK));
      }
      for (int from = 0; from < notes.size(); from += NOTES_AT_ONCE) {
        List<Played> some = notes.subList(from, Math.min(notes.size(), from + NOTES_AT_ONCE));
        List<float[]> sounds = Workers.map(some, note -> sound(note, instrument));
        for (int i = 0; i < some.size(); i++) {
          add(mix, Math.round(some.get(i).time().startS() * Instrument.RATE_HZ), sounds.get(i));
        }
        progress.accept((double) (from + some.size()) / notes.size());
      }
      float peak = Float.MIN_NORMAL;
      for (long at = 0; at < length; at += BLOCK) {
        for (float sample : read(mix, at, BLOCK)) {
          peak = Math.max(peak, Math.abs(sample));
        }
      }
      for (long at = 0; at < length; at += BLOCK) {
        float[] block = read(mix, at, BLOCK);
        for (int i = 0; i < block.length; i++) {
          block[i] *= (float) (PEAK / peak);
        }
        sink.accept(new float[][] {block}, (int) Math.min(BLOCK, length - at));
      }
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private static float[] read(Scratch mix, long from, int count) {
    float[] samples = new float[count];
    mix.read(Float.BYTES * from, Float.BYTES * count).asFloatBuffer().get(samples);
    return samples;
  }

  private static void add(Scratch mix, long from, float[] sound) {
    float[] sum = read(mix, from, sound.length);
    for (int i = 0; i < sum.length; i++) {
      sum[i] += sound[i];
    }
    ByteBuffer bytes = Scratch.buffer(Float.BYTES * sum.length);
    bytes.asFloatBuffer().put(sum);
    mix.write(Float.BYTES * from, bytes);
  }

  /** A slurred note fades while the next one starts. Any other has faded by then. */
  private static float[] sound(Played note, Instrument instrument) {
    double lengthS = note.time().durationS() + (note.slurred() ? FADE_S : 0);
    int points = (int) (lengthS / STEP_S) + 2;
    double[] swing = note.swing(STEP_S, points);
    double[] hz = new double[points];
    double[] levelsDb = new double[points];
    double[] gains = new double[points];
    for (int i = 0; i < points; i++) {
      double cents = swing[i] * note.envelope().extentCents(i * STEP_S);
      hz[i] = Pitch.hz(note.cents() + cents);
      swing[i] = Math.tanh(cents / Style.EXTENT.defaultValue());
      levelsDb[i] = note.envelope().levelDb(i * STEP_S);
      double edge = Math.min(1, Math.min(i, points - 1 - i) * STEP_S / FADE_S);
      gains[i] = Math.pow(10, levelsDb[i] / 20) * (0.5 - 0.5 * Math.cos(Math.PI * edge));
    }
    float[] sound =
        instrument.tone(
            new Instrument.Contour(note.part(), Pitch.hz(note.cents()), hz, swing, levelsDb));
    for (int i = 0; i < sound.length; i++) {
      sound[i] *= (float) Series.at(gains, (double) i / Instrument.STEP);
    }
    return sound;
  }
}
