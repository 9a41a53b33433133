package undula.signal;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops, tuned beside plain. Run with bench/kernels. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgs = "--add-modules=jdk.incubator.vector")
public class KernelBenchmark {
  private static final int TILE = Kernels.TILE_ROWS * Kernels.TILE_COLUMNS;

  @Param({"plain", "tuned"})
  public String kind;

  private Kernels kernels;
  private final float[] x = Series.toFloats(new Random(1).doubles(TILE, -1, 1).toArray());
  private final float[] re = x.clone();
  private final float[] im = x.clone();
  private final float[] cos = new float[TILE];
  private final float[] sin = new float[TILE];
  private final int[] shifts = Kernels.consecutive(80);
  private final float[] out = new float[64];

  private final float[] powers = Series.toFloats(new Random(5).doubles(1024, 1e-6, 1).toArray());
  private final float[] logs = new float[powers.length];

  private ByteKernels bytes;
  private final byte[] picture = new byte[62 * 1024];
  private final byte[] row = new byte[1024];
  private final int[] path =
      IntStream.range(0, 60).map(a -> (a + 1) * 1024 + (int) (7 * Math.sin(a / 4.0))).toArray();

  /** One frame of one published template: equation 4 for 1,024 bins. */
  @Benchmark
  public byte[] matchTemplate() {
    bytes.addRows(picture, 0, path, 0, row, 0, row.length);
    return row;
  }

  /** Half of equation 5 for the same. */
  @Benchmark
  public byte[] spreadMaximum() {
    bytes.maxRows(picture, 0, path, row, 0, row.length);
    return row;
  }

  @Setup
  public void choose() {
    bytes = kind.equals("plain") ? new PlainByteKernels() : ByteKernels.best();
    new Random(2).nextBytes(picture);
    kernels = kind.equals("plain") ? new PlainKernels() : Kernels.best();
    Arrays.fill(sin, 1);
  }

  /** 64 lags of one 5 ms block of the correlogram. */
  @Benchmark
  public float[] correlate() {
    kernels.weightedSum(x, 0, shifts, shifts.length, x, 100, out, 0, out.length);
    return out;
  }

  /** One harmonic of 40 ms of sound. */
  @Benchmark
  public float[] demodulate() {
    kernels.turnAndSum(re, im, cos, sin, out);
    return out;
  }

  /** The logarithms of one spectrum: the JDK's as the plain form, and the table's as the tuned. */
  @Benchmark
  public float[] logarithms() {
    boolean plain = kind.equals("plain");
    for (int i = 0; i < powers.length; i++) {
      logs[i] = plain ? (float) Math.log(powers[i]) : FastLog.ln(powers[i]);
    }
    return logs;
  }
}
