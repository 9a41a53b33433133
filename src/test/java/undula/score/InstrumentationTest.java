package undula.score;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import undula.score.Instrumentation.Declared;

class InstrumentationTest {
  private static final int VIOLIN = 40;
  private static final int HARPSICHORD = 6;

  /** Each part holds one chord of so many notes. */
  private static Set<Integer> fixed(List<Declared> parts, int... chordSizes) {
    List<ScoreNote> notes = new ArrayList<>();
    for (int part = 0; part < chordSizes.length; part++) {
      for (int i = 0; i < chordSizes[part]; i++) {
        notes.add(new ScoreNote(part, 60 + 4 * i, 0, 1, 0, 1, 80, Set.of()));
      }
    }
    return Instrumentation.fixedPitchParts(parts, notes);
  }

  private static Declared program(int program) {
    return new Declared("Track 1", "", "", program);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Piano", "PIANOFORTE", "Pno.", "Piano1", "Klavier", "Flügel", "Clavecin", "Cembalo",
        "Harpe", "Arpa II", "Órgano", "Organ bass", "Célesta", "Xylophone", "Фортепиано", "ピアノ",
        "钢琴", "피아노", "Violin Sonata: Piano", "Piano or Harpsichord"
      })
  void theNameOfAFixedInstrumentOutweighsTheProgram(String name) {
    assertThat(fixed(List.of(new Declared(name, "", "", VIOLIN)), 1)).containsExactly(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Violin",
        "Voice",
        "Soprano",
        "Singstimme",
        "Flügelhorn",
        "Violone e Organo",
        "Piano, Tenor",
        "Piano Trio - Cello",
        "Blues Harp",
        "Clavichord",
        "Флейта",
        "Soprano (Piano)"
      })
  void theNameOfAnotherInstrumentOutweighsAPianoSound(String name) {
    Declared part = new Declared(name, "keyboard.piano", "Piano", HARPSICHORD);
    assertThat(fixed(List.of(part, program(VIOLIN)), 3, 1)).isEmpty();
  }

  @Test
  void aPartWithoutAKnownNameGoesByItsSoundThenItsInstrumentThenItsProgram() {
    assertThat(
            fixed(
                List.of(
                    new Declared("I", "pluck.harp", "", VIOLIN),
                    new Declared("II", "keyboard.clavichord", "", HARPSICHORD),
                    new Declared("III", "", "Grand Piano", VIOLIN),
                    new Declared("Arpeggione", "", "ARIA Player", VIOLIN),
                    program(HARPSICHORD)),
                1,
                1,
                1,
                1,
                1))
        .containsExactlyInAnyOrder(0, 2, 4);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theDefaultProgramIsAPianoOnlyWhereItAccompaniesWithChords(int usual) {
    List<Declared> unset = List.of(program(usual), program(usual));
    assertThat(fixed(unset, 1, 2)).isEmpty();
    assertThat(fixed(unset, 1, 3)).containsExactly(1);
    assertThat(fixed(List.of(program(usual)), 4)).isEmpty();
    List<Declared> set = List.of(program(VIOLIN), program(usual));
    assertThat(fixed(set, 2, 1)).isEmpty();
    assertThat(fixed(set, 2, 2)).containsExactly(1);
  }
}
