package undula.hosts.annotator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "453.24812,453.248",
    "0.00001234,1.234e-05",
    "-0.0,0",
    "1234567,1.23457e+06",
    "100000.5,100001",
    "NaN,nan",
    "20,20"
  })
  void valuesLookLikeSonicAnnotators(double value, String text) {
    assertThat(Numbers.value(value, 6)).isEqualTo(text);
  }
}
