package undula.video;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import undula.signal.Scratch;

/** Some maps of cells for every half second of a film. They lie in a temporary file. */
final class Keyframes implements AutoCloseable {
  static final double STEP_S = 0.5;

  private final Scratch file = new Scratch();
  private final int maps;
  private final int cells;
  private int size;

  Keyframes(int maps, int cells) {
    this.maps = maps;
    this.cells = cells;
  }

  static double timeS(int index) {
    return (index + 0.5) * STEP_S;
  }

  void add(float[]... each) {
    ByteBuffer bytes = Scratch.buffer(Float.BYTES * maps * cells);
    FloatBuffer floats = bytes.asFloatBuffer();
    for (float[] map : each) {
      floats.put(map);
    }
    file.write((long) size++ * bytes.capacity(), bytes);
  }

  float[][] get(int index) {
    int count = Float.BYTES * maps * cells;
    FloatBuffer floats = file.read((long) index * count, count).asFloatBuffer();
    float[][] each = new float[maps][cells];
    for (float[] map : each) {
      floats.get(map);
    }
    return each;
  }

  int size() {
    return size;
  }

  @Override
  public void close() {
    file.close();
  }
}
