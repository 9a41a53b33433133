package undula.hosts.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProcessorsTest {
  @ParameterizedTest
  @CsvSource({
    "7f454c46 0201010000000000000000000300 3e00, x86-64",
    "cffaedfe 0c000001, ARM64",
    "cafebabe 00000002 01000007 00000003000040000000ffff0000000e 0100000c, ARM64 x86-64",
    "23212f62696e2f7368, ''"
  })
  void readsAHeader(String hex, String names) {
    assertThat(String.join(" ", Processors.of(HexFormat.of().parseHex(hex.replace(" ", "")))))
        .isEqualTo(names);
  }

  @Property(tries = 200, seed = "1")
  void findsAWindowsHeaderWhereverItLies(
      @ForAll @IntRange(min = 64, max = 500) int at, @ForAll @IntRange(max = 600) int keptBytes) {
    ByteBuffer header = ByteBuffer.allocate(600).order(ByteOrder.LITTLE_ENDIAN);
    header.putShort(0, (short) 0x5A4D).putInt(60, at).putShort(at + 4, (short) 0x14C);
    assertThat(Processors.of(Arrays.copyOf(header.array(), keptBytes)))
        .isEqualTo(keptBytes >= at + 6 ? Set.of("32-bit x86") : Set.of());
  }
}
