package undula.hosts.install;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads which processors a program or a library is made for. */
final class Processors {
  private static final int HEADER_BYTES = 4096;
  private static final int ELF = 0x464C457F;
  private static final int MACH_O = 0xFEEDFACF;
  private static final int UNIVERSAL = 0xBEBAFECA;
  private static final short DOS = 0x5A4D;
  private static final Map<Integer, String> OF_ELF =
      Map.of(0x3E, "x86-64", 0xB7, "ARM64", 3, "32-bit x86", 0x28, "32-bit ARM");
  private static final Map<Integer, String> OF_MACH_O =
      Map.of(0x01000007, "x86-64", 0x0100000C, "ARM64");
  private static final Map<Integer, String> OF_WINDOWS =
      Map.of(0x8664, "x86-64", 0xAA64, "ARM64", 0x14C, "32-bit x86");

  private Processors() {}

  /** Empty for a script, and for a file that cannot be read. */
  static Set<String> of(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return of(in.readNBytes(HEADER_BYTES));
    } catch (IOException e) {
      return Set.of();
    }
  }

  static Set<String> of(byte[] start) {
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    try {
      return switch (header.getInt(0)) {
        case ELF -> named(OF_ELF, IntStream.of(header.getChar(18)));
        case MACH_O -> named(OF_MACH_O, IntStream.of(header.getInt(4)));
        case UNIVERSAL ->
            named(
                OF_MACH_O,
                IntStream.range(0, header.order(ByteOrder.BIG_ENDIAN).getInt(4))
                    .map(i -> header.getInt(8 + 20 * i)));
        default ->
            header.getShort(0) == DOS
                ? named(OF_WINDOWS, IntStream.of(header.getChar(header.getInt(60) + 4)))
                : Set.of();
      };
    } catch (IndexOutOfBoundsException e) {
      return Set.of();
    }
  }

  private static Set<String> named(Map<Integer, String> names, IntStream codes) {
    return codes
        .mapToObj(code -> names.getOrDefault(code, "another processor"))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Whether both can be in one process, as far as is known. */
  static boolean fit(Set<String> one, Set<String> other) {
    return one.isEmpty() || other.isEmpty() || one.stream().anyMatch(other::contains);
  }
}
