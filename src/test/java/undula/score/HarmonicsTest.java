package undula.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Trio;
import undula.io.files.BadFile;

class HarmonicsTest {
  /** A key, and then what is written on it. */
  private static String note(String text, boolean inChord) {
    List<String> words = List.of(text.strip().split(" "));
    StringBuilder head = new StringBuilder(inChord ? "<chord/>" : "");
    StringBuilder harmonic = new StringBuilder();
    StringBuilder string = new StringBuilder();
    for (String word : words.subList(1, words.size())) {
      switch (word) {
        case "diamond" -> head.append("<notehead>diamond</notehead>");
        case "smufl" -> head.append("<notehead smufl='noteheadDiamondHalfWide'>other</notehead>");
        case "natural", "artificial" -> harmonic.append("<" + word + "/>");
        case "base", "touching", "sounding" -> harmonic.append("<" + word + "-pitch/>");
        default -> string.append("<string>" + word + "</string>");
      }
    }
    return Trio.note(
        Integer.parseInt(words.get(0)),
        1,
        "%s<notations><technical>%s%s</technical></notations>"
            .formatted(
                head, harmonic.isEmpty() ? "" : "<harmonic>" + harmonic + "</harmonic>", string));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          Violin;      60 artificial base, 65 artificial touching diamond;  84
          Violin;      60, 65 diamond;                                      84
          Violin;      60, 65 smufl;                                        84
          ;            67 diamond, 60;                                      79
          Violin;      60, 64 diamond;                                      88
          Violin;      60, 63 diamond;                                      91
          Violin;      60 artificial, 65;                                   84
          Violin;      60, 65 diamond, 84;                                  84
          Violin;      60 base, 65 touching, 84 sounding;                   84
          Violin;      60, 65 diamond, 84 artificial sounding;              84
          Violin;      60, 65 diamond, 67, 72 diamond;                      84 91
          Violin;      60 artificial base;                                  84
          Violin;      62 natural base, 69 natural touching;                81
          Violin;      81 natural;                                          81
          Violin;      81 natural sounding diamond;                         81
          Violin;      69 diamond;                                          81
          Violin;      74 diamond;                                          93
          Violin;      74 natural touching 3;                               74
          Violin;      69 natural diamond, 64;                              64 81
          Viola;       53 diamond;                                          72
          Violoncello; 41 diamond;                                          60
          Kontrabass;  48 diamond;                                          67
          Guitar;      64 diamond;                                          64
          Guitar;      47 diamond 6;                                        59
          Flute;       69 diamond;                                          69
          Piano;       60, 65 diamond;                                      60 65
          """)
  void aHarmonicIsTheNoteThatSounds(String part, String chord, String sounding) throws BadFile {
    String[] notes = chord.split(",", -1);
    StringBuilder bar = new StringBuilder();
    for (int i = 0; i < notes.length; i++) {
      bar.append(note(notes[i], i > 0));
    }
    assertThat(Scores.keys(Scores.of(part == null ? "" : part, List.of(bar.toString()))))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(sounding.split(" ")).map(Integer::valueOf).toList());
  }
}
