package undula.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ByteKernelsTest {
  @Property(tries = 100, seed = "7")
  void theTunedLoopsGiveThePlainOnesBytes(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int steps) {
    assertThat(ByteKernels.best().getClass().getSimpleName()).isEqualTo("VectorByteKernels");
    int count = steps * ByteKernels.ROW_STEP;
    List<byte[][]> results = new ArrayList<>();
    for (ByteKernels kernels : List.of(new PlainByteKernels(), ByteKernels.best())) {
      Random random = new Random(seed);
      byte[][] a = new byte[6][count + 100];
      Arrays.stream(a).forEach(random::nextBytes);
      int[] shifts = random.ints(1 + random.nextInt(60), -40, 40).toArray();
      kernels.addRows(a[0], 45, shifts, Byte.MIN_VALUE, a[1], 3, count);
      kernels.maxRows(a[0], 45, shifts, a[2], 5, count);
      kernels.keepBest(a[0], 7, 99, a[4], a[5], 9, count);
      results.add(a);
    }
    assertThat(results.get(1)).isDeepEqualTo(results.get(0));
  }
}
