package undula.study.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.io.files.BadFile;
import undula.io.tables.GroupFile;

class OrderTest {
  private static Order order(String cells) throws BadFile {
    List<List<String>> rows = Stream.of(cells.split(" *; *")).map(List::of).toList();
    Map<Path, String> ofFile = new HashMap<>();
    rows.forEach(row -> ofFile.put(Path.of(ofFile.size() + ".json"), row.get(0)));
    return Order.read(new GroupFile(Path.of("t.csv"), List.of("when"), rows), "when", ofFile);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1931-02-03; 1931/2/4; 1931. 02. 05.; 19310206 | 1931-02-03 1931-02-04 1931-02-05 1931-02-06",
        "3.2.1931; 4. 2. 1931; 5.II.1931 | 1931-02-03 1931-02-04 1931-02-05",
        "3 Feb 1931; February 4th, 1931; 05-Feb-1931 | 1931-02-03 1931-02-04 1931-02-05",
        "3. März 1931; 1er août 1931; 2. července 1931 | 1931-03-03 1931-08-01 1931-07-02",
        "Tuesday, 3 February 1931; 1931年2月4日 | 1931-02-03 1931-02-04",
        "1931-02-03 00:00:00; 1931-02-04T10:00:00Z | 1931-02-03 1931-02-04",
        "3/2/1931; 13/2/1931 0:00 | 1931-02-03 1931-02-13",
        "3/2/1931; 2/13/1931 12:00 AM | 1931-03-02 1931-02-13",
        "3/3/1931; 1940 | 1931-03-03 1940",
        "1931; Feb 1931; 1931-03; 4/1931; n.d. | 1931 1931-02 1931-03 1931-04",
        "2.1931; 11.1930 | 1931-02 1930-11",
        "2024-W05; 2024-W10 | 2024-W05 2024-W10",
        "1931.0; 1940.0; NA | 1931 1940",
        "1,5; 2,250; −3; 1.000,5 | 1.5 2.25 -3 1000.5",
        "1.5; 2,250; 3 000; 1e3 | 1.5 2250 3000 1000",
        "3.1925; 4.5 | 3.1925 4.5",
        "Week 2; week 10; 11 | 2 10 11",
        "1930s; 1940s | 1930 1940"
      })
  void aColumnIsReadAsItsWriterMeantIt(String cells, String read) throws BadFile {
    assertThat(new TreeMap<>(order(cells).positions()).values())
        .extracting(Position::text)
        .containsExactly(read.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "3/2/1931; 4/2/1931 | '3/2/1931' (of 0.json) may be 1931-02-03 or 1931-03-02",
        "13/2/1931; 2/13/1931; 3/2/1931 | has both 13/2/1931 and 2/13/1931",
        "3.2.31; 4.2.31 | '3.2.31' (of 0.json) lacks its century",
        "1931-02-03; 30.2.1931 | '30.2.1931' (of 1.json) is no date of the calendar",
        "1931-02-03; spring 1931 | 'spring 1931' (of 1.json) is no date such as",
        "1931; 1932; c. 1933 | 'c. 1933' (of 2.json) is neither",
        "1931; 1932-33 | '1932-33' (of 1.json) is neither",
        "1,250; 900 | '1,250' (of 0.json) may have three decimals"
      })
  void whatCannotBeReadForSureIsRefusedByName(String cells, String cause) {
    assertThatThrownBy(() -> order(cells)).hasMessageContainingAll("t.csv", "'when'", cause);
  }

  @Test
  void aYearAmongDatesStandsInItsMiddle() throws BadFile {
    assertThat(order("1931; 1931-01-05; 1931-12-05").positions().values().stream().sorted())
        .extracting(Position::text)
        .containsExactly("1931-01-05", "1931", "1931-12-05");
  }
}
