package undula.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import undula.Trio;
import undula.io.files.BadFile;
import undula.signal.Range;

/** Scores are written in short: a letter is a note, a comma ends a bar, and the rest are signs. */
class PlayingOrderTest {
  private static final int KEY_OF_A = 60;
  private static final String PRINTED =
      "<direction><direction-type>%s</direction-type></direction>";
  private static final Map<String, String> SIGNS =
      Map.of(
          "|:", "<barline location='left'><repeat direction='forward'/></barline>",
          "mid|:", "<barline location='middle'><repeat direction='forward'/></barline>",
          "mid:|", "<barline location='middle'><repeat direction='backward'/></barline>",
          ":|again", "<barline><repeat direction='backward' after-jump='yes'/></barline>",
          "||", "<barline><bar-style>light-heavy</bar-style></barline>",
          "]", "<barline><ending number='' type='stop'/></barline>",
          "$", PRINTED.formatted("<segno/>"),
          "@", PRINTED.formatted("<coda/>"),
          "rest", "<note><rest/><duration>1</duration></note>");

  private static Score score(String text) throws BadFile {
    return Scores.of(
        "",
        Arrays.stream(text.split(","))
            .map(
                bar ->
                    Arrays.stream(bar.strip().split(" "))
                        .map(PlayingOrderTest::xml)
                        .collect(Collectors.joining()))
            .toList());
  }

  private static String xml(String word) {
    if (SIGNS.containsKey(word)) {
      return SIGNS.get(word);
    } else if (word.matches("[A-Z]")) {
      return Trio.note(KEY_OF_A + word.charAt(0) - 'A', 1, "");
    } else if (word.startsWith(":|")) {
      return "<barline><bar-style>light-heavy</bar-style><repeat direction='backward' times='%s'/></barline>"
          .formatted(word.substring(2));
    } else if (word.startsWith("[")) {
      return "<barline location='left'><ending number='%s' type='start'/></barline>"
          .formatted(word.substring(1).replace("+", ", "));
    } else if (word.startsWith("\"")) {
      return PRINTED.formatted("<words>" + word.replace("\"", "").replace('_', ' ') + "</words>");
    }
    return Arrays.stream(word.split("&"))
        .map(it -> it.contains("=") ? it.replace("=", "='") + "'" : it + "='yes'")
        .collect(Collectors.joining(" ", "<sound ", "/>"));
  }

  private static String letters(Score score, List<Range> stretchesS) {
    return Scores.keys(score, stretchesS).stream()
        .map(key -> Character.toString('A' + key - KEY_OF_A))
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          A :|5, B;                                          AAAAAB;      AB
          A :|, B :|;                                        AABB;        AB
          A, |: B :|3, C :|;                                 ABBBCABBBC;  ABC
          A, |: B C :|, D E :|;                              ABCBCDEDE;   ABCDE
          |: A, |: B :|, C :|, D;                            ABBCABBCD;   ABCD
          A, forward-repeat B, C :|;                         ABCBC;       ABC
          A ||, B :|;                                        ABB;         AB
          |: A ||, B :|;                                     ABAB;        AB
          A mid|: B, C mid:| D;                              ABCBCD;      ABCD
          A, [1 B ] :|, [2 C ], D;                           ABACD;       ACD
          A, [1+2 B ] :|, [3 C;                              ABABAC;      AC
          A, [1-3 B ] :|, [4 C;                              ABABABAC;    AC
          A, [1 B ] :|, [2 C ] :|, [3 D ];                   ABACAD;      AD
          A, [1+3 B ] :|, [2 C ] :|, [4 D ];                 ABACABAD;    AD
          A, [1 B ] :|, [2 C ], [3 D ];                      ABACAD;      AD
          A, [1 B ], C :|, [2 D ];                           ABCAD;       AD
          A, [1 B ] :|, C;                                   ABAC;        AC
          A, [ B ] :|, [ C ];                                ABAC;        AC
          A, [1 B ] :|, [2 C ], D, [1 E ] :|, [2 F ];        ABACDEDF;    ACDF
          A, [1 B ] :|, [2 |: C ], D :|;                     ABACDCD;     ACD
          |: A, |: B :|, [1 C ] :|, [2 D ];                  ABBCABBD;    ABD
          A, B fine C, D dacapo;                             ABCDAB;      ABCD
          A, B "Fine" C, D "D.C._al_Fine";                   ABCDAB;      ABCD
          A, B "Fine" C ||, "D.C." D;                        ABCDABC;     ABCD
          fine A B, C dacapo;                                ABCAB;       ABC
          A :|, |: B fine :|, |: C dacapo :|;                AABBCCAB;    ABC
          A :|, B fine ||, C dacapo;                         AABCAB;      ABC
          A fine :|again, B dacapo;                          AABAA;       AB
          A, [1 B ] :|, [2 C fine ], D dacapo;               ABACDAC;     ACD
          A, [1 B ] :|, [2 C dacapo ], [3 D ];               ABACAD;      AD
          A fine ||, B dacapo ||, C dacapo ||, D;            ABACAD;      ABCD
          A ||, B fine ||, C dacapo ||, D;                   ABCBD;       ABCD
          A segno B, C tocoda, D dalsegno, coda E;           ABCDBCE;     ABCDE
          A, $ B @, C "D.S._al_Coda", @ D;                   ABCBD;       ABCD
          A "To_Coda" @, B "Da_Capo", "Coda" C;              ABAC;        ABC
          |: A tocoda, B :|, C dacapo, coda D;               ABABCAD;     ABCD
          |: A tocoda, B :|, coda C;                         ABAC;        ABC
          segno=x A, segno=y B, C dalsegno=x;                ABCABC;      ABC
          A tocoda=y, B dacapo, coda=x C, coda=y D;          ABAD;        ABCD
          A tocoda&time-only=3, B dacapo&time-only=1-2, coda C; ABABAC;   ABC
          A dalsegno, B;                                     AB;          AB
          "Aria_da_capo" A, B;                               AB;          AB
          "Da_capo" A, B;                                    AB;          AB
          A ||, "Aria_da_capo" B, C;                         ABC;         ABC
          A ||, "Da_capo_aria" B, |: C :|;                   ABCC;        ABC
          A, B "Fine", "Aria_da_capo" C;                     ABCAB;       ABC
          A "Fine", B "Menuetto_da_capo", C ||, D;           ABCAD;       ABCD
          A "Fine", "Men._D.C." B, |: C :|;                  ABACC;       ABC
          A, "Fine_(D.C._only)" B, C, "D.C._al_Fine" D;      ABCDAB;      ABCD
          A, B "Fine_(2nd_time)", C :|;                      ABCAB;       ABC
          A, B "Fine_3rd_time", C :|3;                       ABCABCAB;    ABC
          A, B "Fine_(2nd_time)" :|, C "D.C.";               ABABCAB;     ABC
          $ A "To_Coda_(on_D.S.)", B "D.S._al_Coda", @ C;    ABAC;        ABC
          """)
  void signsGiveTheOrder(String text, String withRepeats, String straight) throws BadFile {
    Score score = score(text);
    assertThat(letters(score, score.repeatedS())).isEqualTo(withRepeats);
    assertThat(letters(score, score.straightS())).isEqualTo(straight);
    for (List<Range> order : List.of(score.repeatedS(), score.straightS())) {
      for (int i = 1; i < order.size(); i++) {
        assertThat(score.jumps()).contains(new Jump(order.get(i - 1).to(), order.get(i).from()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          D. C.;                            ABAB
          (DC al fine);                     ABAB
          Da Capo ma senza replicarlo;      ABAB
          M.D.C.;                           ABAB
          Bourrée I da capo;                ABAB
          Da capo il Minuetto;              ABAB
          Furiant D.C. al Fine;             ABAB
          e poi da capo;                    ABAB
          D.S. (no repeats);                ABB
          D.C. dal segno;                   ABB
          tacet on D.C.;                    AB
          tacet on D.S. al Coda;            AB
          D.C. only;                        AB
          ornament the da capo;             AB
          On D.S. take the second ending;   AB
          arr. D.C. Smith;                  AB
          Washington D.C.;                  AB
          rit. al fine;                     AB
          """)
  void wordsAreAJumpOnlyIfTheyOrderOne(String words, String order) throws BadFile {
    Score score =
        Scores.violin(xml("A"), xml("$") + xml("B") + xml("\"" + words.replace(' ', '_')));
    assertThat(letters(score, score.repeatedS())).isEqualTo(order);
  }

  @ParameterizedTest
  @CsvSource({"1, '', 3 2 1", "'', 1, 3 2 1", "'', 2, 2 1 3", "'', '', 3 3"})
  void aTieMayHoldOnlyAtSomeTimesThrough(String start, String stop, String lengths) throws BadFile {
    String tie = "<tie type='%s' time-only='%s'/>";
    Score score =
        Scores.violin(
            Trio.note(60, 2, tie.formatted("start", start))
                + Trio.note(60, 1, tie.formatted("stop", stop))
                + xml(":|"));
    assertThat(Scores.played(score))
        .map(note -> "" + Math.round(note.endS() - note.startS()))
        .containsExactly(lengths.split(" "));
  }

  @Test
  void aTieIntoTheSecondEndingHoldsTheSecondTime() throws BadFile {
    Score score =
        Scores.violin(
            xml("A"),
            xml("[1") + xml("A") + xml("]") + xml(":|"),
            xml("[2") + Trio.note(60, 1, "<tie type='stop' time-only='2'/>"));
    assertThat(Scores.spans(score)).containsExactly("60 0.00-1.00", "60 1.00-2.00", "60 2.00-4.00");
  }

  @Test
  void aMovementStartsWhereTheBarNumbersDo() throws BadFile {
    String bars =
        "<measure number='1'>%s</measure><measure number='2'>%s</measure>"
            .repeat(2)
            .formatted(
                xml("A") + xml("fine"), xml("B") + xml(":|"), xml("C"), xml("D") + xml("dacapo"));
    Score score = Scores.parse("<score-partwise><part id='a'>" + bars + "</part></score-partwise>");
    assertThat(letters(score, score.repeatedS())).isEqualTo("ABABCDCD");
  }

  @Test
  void aFinesNumberIsTheLengthOfTheFinalNote() throws BadFile {
    Score score =
        Scores.violin(Trio.note(60, 4, "") + xml("fine=3"), Trio.note(62, 4, "") + xml("dacapo"));
    assertThat(Scores.spans(score)).endsWith("60 8.00-11.00");
  }

  @Test
  void aNoteMayBePlayedOnlyAtSomeTimesThrough() throws BadFile {
    String second = Trio.note(62, 1, "").replace("<note>", "<note time-only='2'>");
    assertThat(Scores.keys(Scores.violin(xml("A") + second + xml(":|3"))))
        .containsExactly(60, 60, 62, 60);
  }

  @Test
  void endlessRepeatsAreRefused() {
    assertThatThrownBy(() -> score("A :|999999999")).hasMessageContaining("limit of 10000 repeats");
  }

  @Test
  void anyJumbleOfSignsIsPlayedToAnEnd() throws BadFile {
    List<String> words =
        List.of(
            "|: :| :|3 :|again mid:| mid|: [1 [2 [3 [1+2 [ ] || $ @ fine dacapo dalsegno tocoda coda rest"
                .split(" "));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      StringBuilder text = new StringBuilder("A");
      for (int bar = 0; bar < 6; bar++) {
        text.append(
            ", %s B %s"
                .formatted(
                    words.get(random.nextInt(words.size())),
                    words.get(random.nextInt(words.size()))));
      }
      Score score = score(text.toString());
      assertThat(score.repeatedS())
          .as(text.toString())
          .isNotEmpty()
          .allMatch(it -> it.from() < it.to() && it.to() <= score.durationS());
    }
  }
}
