package undula.hosts.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import undula.present.plot.PrintedPage;

class AnalyseFiguresTest {
  @TempDir Path folder;

  private Commands analyse(String options) {
    return Commands.run(
        Stream.concat(
                Stream.of(
                    "analyse",
                    "--pitch",
                    folder.resolve("take.csv"),
                    "--out",
                    folder.resolve("out")),
                Stream.of(options.split(" ")))
            .toArray());
  }

  @Test
  void anotherStyleMakesOnlyTheFiguresStale() throws IOException {
    Files.write(
        folder.resolve("take.csv"),
        IntStream.range(0, 200)
            .mapToObj(i -> i / 100.0 + "," + (440 + 6 * Math.sin(0.35 * i)))
            .toList());
    Path pdf = folder.resolve("out/take.pdf");
    assertThat(analyse("--write csv,svg,pdf").status()).isZero();
    assertThat(new PrintedPage(Files.readAllBytes(pdf)).widthMm).isCloseTo(170, within(0.01));
    assertThat(folder.resolve("out/take.svg")).content().contains(">take.csv</text>");
    assertThat(analyse("--write pdf").out()).contains("up to date");
    assertThat(analyse("--write pdf --figure-width 3.5in").err())
        .contains("take.pdf holds a different result");
    assertThat(analyse("--write pdf --figure-width 3.5in --force").status()).isZero();
    assertThat(new PrintedPage(Files.readAllBytes(pdf)).widthMm).isCloseTo(88.9, within(0.01));
    assertThat(analyse("--write pdf --figure-width 3.5in").out()).contains("up to date");
    assertThat(analyse("--write pdf").status()).isOne();
    Commands tables = analyse("--write csv");
    assertThat(tables.out()).contains("up to date");
    assertThat(tables.err()).isEmpty();
    assertThat(analyse("--write csv --figure-width 85mm").status()).isEqualTo(2);
  }
}
